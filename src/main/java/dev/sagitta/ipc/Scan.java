package dev.sagitta.ipc;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.format.Message;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import org.jspecify.annotations.Nullable;

/**
 * One pass over messages in their order. It knows the current schema, and applies the read options
 * to each record batch: the rows to skip and to keep, the limit on decompression, and progress.
 */
final class Scan {
  final ReadOptions options;
  final Allowance allowance;

  private @Nullable BatchDecoder decoder;
  private Metadata metadata = Metadata.empty();
  private int version;
  private long batchNumber;
  private long listedBytes;

  private @Nullable RecordBatch decoded;
  private boolean keepsEverything;
  private long rowsToSkip;
  private long rows;
  private long reportedBytes = -1;
  private long reportedRows;

  Scan(ReadOptions options) {
    this.options = options;
    this.allowance = new Allowance(options);
    this.rowsToSkip = options.rowOffset();
  }

  /** Notes that the caller holds on to all batches, so that limits are on their sum. */
  void keepEverything() {
    keepsEverything = true;
  }

  boolean keepsEverything() {
    return keepsEverything;
  }

  boolean hasSchema() {
    return decoder != null;
  }

  BatchDecoder decoder() {
    return requireNonNull(decoder);
  }

  /** Returns the schema of the selected columns, or null before there is one. */
  @Nullable Schema schema() {
    return decoder == null ? null : decoder.schema();
  }

  /** Returns the custom metadata of the footer, or else of the schema message. */
  Metadata metadata() {
    return metadata;
  }

  Encoding encoding(@Nullable String wrapper) {
    return decoder().encoding(version, wrapper);
  }

  /** Tells whether the row limit has been reached, so that nothing more need be read. */
  boolean isFull() {
    return decoder != null && rows == options.rowLimit();
  }

  /** Starts on a schema message. */
  void open(Message schema, Format format) {
    decoder = new BatchDecoder(schema.schema(), format, options);
    metadata = schema.metadata();
    version = schema.version();
    batchNumber = 0;
  }

  /** Starts on a footer. */
  void open(FileDecoder file) {
    decoder = file.decoder();
    metadata = file.footer.metadata();
    version = file.footer.version();
    listedBytes = 0;
  }

  /** Takes any message of a stream. */
  void accept(Frame frame) {
    if (frame.message().isSchema()) {
      open(frame.message(), Format.STREAM);
    } else if (decoder == null) {
      throw new MalformedDataException(
          "expected a schema as the first message, found a "
              + (frame.message().isDictionary() ? "dictionary" : "record")
              + " batch");
    } else {
      decode(frame, false);
    }
  }

  /**
   * Takes a dictionary or record batch. If it may wait for dictionary values and has to, nothing
   * changes and the answer is false.
   */
  boolean decode(Frame frame, boolean mayWait) {
    if (frame.message().isDictionary()) {
      decoder().dictionary(frame, allowance);
      return true;
    }
    if (!isFull() && !skips(frame)) {
      RecordBatch batch = decoder().recordBatch(frame, batchNumber, allowance, mayWait);
      if (batch == null) {
        return false;
      }
      clip(batch);
    } else if (!isFull()) {
      // A dictionary is bound to its inner ones by the next batch, be it skipped or not.
      decoder().settleDictionaries(allowance);
    }
    passBatch();
    return true;
  }

  /** Takes one of the record batches that a footer lists, and returns its size in the file. */
  long decode(FileDecoder file, int index) {
    Frame frame = file.recordFrame(index);
    listedBytes = file.countListed(listedBytes, frame);
    if (!skips(frame)) {
      clip(file.decode(frame, index, allowance));
    }
    passBatch();
    return file.footer.recordBatches().metadataLength(index) + frame.body().size();
  }

  /** Tells whether a record batch lies wholly before the row offset, and counts it if so. */
  private boolean skips(Frame frame) {
    if (rowsToSkip == 0 || frame.message().batch().length() > rowsToSkip) {
      return false;
    }
    rowsToSkip -= frame.message().batch().length();
    return true;
  }

  private void clip(RecordBatch batch) {
    int from = (int) rowsToSkip;
    int count = (int) Math.min(batch.numRows() - from, options.rowLimit() - rows);
    decoded = batch.slice(from, from + count);
    rowsToSkip = 0;
    rows += count;
  }

  private void passBatch() {
    batchNumber++;
    if (!keepsEverything) {
      allowance.renew();
    }
  }

  /** Tells whether the latest message gave a record batch that has not been taken. */
  boolean hasBatch() {
    return decoded != null;
  }

  RecordBatch takeBatch() {
    RecordBatch batch = requireNonNull(decoded);
    decoded = null;
    return batch;
  }

  /** Tells the progress callback how many bytes and rows have gone by, if that is news. */
  void report(long bytes) {
    Progress progress = options.progress();
    if (progress != null && (bytes != reportedBytes || rows != reportedRows)) {
      reportedBytes = bytes;
      reportedRows = rows;
      progress.update(bytes, rows);
    }
  }
}
