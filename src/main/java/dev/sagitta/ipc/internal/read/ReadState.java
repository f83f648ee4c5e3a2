package dev.sagitta.ipc.internal.read;

import static java.util.Objects.requireNonNull;

import dev.sagitta.compress.Compression;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.Progress;
import dev.sagitta.ipc.internal.format.Message;
import dev.sagitta.ipc.internal.io.ReusableBuffer;
import dev.sagitta.ipc.internal.io.Source;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.metadata.PartialRead;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state of one pass over messages in their order. It knows the current schema, and applies the
 * settings to each record batch: the rows to skip and to keep, the limit on decompression, and
 * progress.
 */
public final class ReadState {
  final ReadSettings settings;
  final DecompressionBudget budget;
  final StreamEnd end;

  private @Nullable BatchDecoder decoder;

  /** The input's schema, with other tools' metadata mended for the row offset and limit. */
  private @Nullable Schema schema;

  private Metadata metadata = Metadata.empty();
  private int version;
  private long batchNumber;
  private long listedBytes;

  private @Nullable RecordBatch decoded;
  private @Nullable ReusedMemory memory;
  private boolean keepsAllBatches;

  /** Whether rows are left out before the batches, or beside a range of a file's batches. */
  private boolean leavesOutRows;

  /** Whether there is a row limit, and the input is not known to end within it. */
  private boolean limitMayLeaveOutRows;

  private long rowsToSkip;
  private long rowsDelivered;
  private long reportedBytes = -1;
  private long reportedRows;

  /** Starts a read that has seen no message. */
  public ReadState(ReadSettings settings) {
    this.settings = settings;
    this.budget = new DecompressionBudget(settings);
    this.end = new StreamEnd(settings.endMarkerRequired || settings.isStrict());
    this.rowsToSkip = settings.rowOffset;
    this.leavesOutRows = settings.rowOffset > 0;
    this.limitMayLeaveOutRows = settings.rowLimit < Long.MAX_VALUE;
  }

  /**
   * Notes that the caller keeps all batches, so the limit on decompression applies to their sum.
   */
  public void keepAllBatches() {
    keepsAllBatches = true;
    stopReusingMemory();
  }

  /** Reads each later record batch into the memory of the one before it. */
  public void reuseMemory() {
    if (memory == null) {
      memory = new ReusedMemory();
    }
  }

  /** Leaves the reused memory for good to whatever now lies in it, and reads into new memory. */
  void stopReusingMemory() {
    memory = null;
  }

  /** Returns the reused memory for the body of a record batch that arrives in order, if any. */
  @Nullable ReusableBuffer receivingMemory() {
    return memory == null ? null : memory.received;
  }

  /** Ends the life of the latest record batch, if it lies in reused memory. */
  void releaseBatch() {
    if (memory != null) {
      memory.releaseBatch();
    }
  }

  boolean keepsAllBatches() {
    return keepsAllBatches;
  }

  boolean hasSchema() {
    return decoder != null;
  }

  BatchDecoder decoder() {
    return requireNonNull(decoder);
  }

  /** Returns the schema of the selected columns, or null before there is one. */
  public @Nullable Schema schema() {
    return schema;
  }

  /** Returns the custom metadata of the footer, or else of the schema message. */
  public Metadata metadata() {
    return metadata;
  }

  /** Tells whether the input is a file, and not a stream. */
  public boolean isFile() {
    return decoder().isFile();
  }

  /** Tells whether the current stream has ended with its marker, or a file with its footer. */
  public boolean sawEndMarker() {
    return end.sawMarker();
  }

  /** Returns the metadata version, which is 4 or 5, or 1 for Feather V1. */
  public int version() {
    return version;
  }

  /** Tells whether the input's bodies are big-endian. */
  public boolean isBigEndian() {
    return decoder().isBigEndian();
  }

  /** Returns the codec of the latest record batch. */
  public Compression compression() {
    return decoder().compression();
  }

  /** Tells whether the row limit has been reached, so that nothing more need be read. */
  public boolean hasReachedRowLimit() {
    return decoder != null && rowsDelivered == settings.rowLimit;
  }

  /** Starts a stream, or a file that arrives in order, with its schema message. */
  void open(Message message, boolean isFile) {
    decoder = new BatchDecoder(message.schema(), isFile, settings);
    schema = ofWantedRows(decoder.schema());
    metadata = message.metadata();
    version = message.version();
    batchNumber = 0;
  }

  /** Takes the schema and metadata of a file's footer. */
  public void open(FileDecoder file) {
    decoder = file.decoder();
    schema = ofWantedRows(file.schema());
    metadata = file.metadata();
    version = file.messages.version();
    listedBytes = 0;
    end.acceptMarker(); // The footer shows that the file is whole.
  }

  /** Does what {@link #open(FileDecoder)} does, for a read of a range of the file's batches. */
  public void open(FileDecoder file, int from, int to) {
    open(file);
    if (to - from < file.numBatches()) {
      leavesOutRows = true;
      schema = file.schema(); // The row offset does not count from the file's first row.
    }
  }

  private Schema ofWantedRows(Schema whole) {
    PartialRead part = settings.partialRead;
    return part == null ? whole : part.rows(whole, settings.rowOffset, settings.rowLimit);
  }

  /** Prepares to keep a range of a file's batches as a table, and throws if they cannot fit. */
  public void keepAllBatches(FileDecoder file, int from, int to) {
    keepAllBatches();
    if (mayOutgrowHeap(file.source)) {
      requireRoom(new Preview(file, from, to));
    }
    if (wantsRowLimitChecked(file.source)) {
      checkRowLimit(new Preview(file, from, to));
    }
  }

  /** Tells whether to call {@link #requireRoom} before all batches of a source are kept. */
  boolean mayOutgrowHeap(Source source) {
    return source.size() > ReadSettings.HEAP
        && source.isLocal()
        && source.readCost() < Long.MAX_VALUE
        && settings.wantedSchema == null; // A cast may make the batches smaller.
  }

  void requireRoom(Preview upcoming) {
    upcoming.requireRoom(decoder(), rowsToSkip, rowsLeft());
  }

  /** Tells whether to call {@link #checkRowLimit} before the first batch of a source. */
  boolean wantsRowLimitChecked(Source source) {
    return limitMayLeaveOutRows
        && !leavesOutRows
        && source.isLocal()
        && decoder().needsDictionaries();
  }

  /** Finds out whether the row limit leaves out rows. If not, dictionaries keep unused values. */
  void checkRowLimit(Preview upcoming) {
    limitMayLeaveOutRows = !upcoming.hasAtMost(rowsLeft());
  }

  /**
   * Returns a table of the whole input without the marks that its batches got in case the row limit
   * would be reached, if it was not.
   */
  public Table withoutNeedlessMarks(Table table) {
    if (leavesOutRows || !limitMayLeaveOutRows || hasReachedRowLimit()) {
      return table;
    }
    List<RecordBatch> batches = new ArrayList<>();
    for (RecordBatch batch : table.batches()) {
      batches.add(BatchDecoder.relabel(batch, batch.schema(), false));
    }
    return Table.of(table.schema(), batches).withFooterMetadata(table.footerMetadata());
  }

  /** Takes any message of a stream, as metadata without a prefix and a separate body. */
  public void acceptUnframed(Bytes header, Bytes body) {
    accept(new IncomingMessage(settings.decodeMessage(header), Source.of(body)));
  }

  /**
   * Takes these bytes if they are one framed message and nothing else, and tells whether they were.
   * This spares a service's many small messages the work of finding out their format.
   */
  public boolean acceptIfOneMessage(Bytes framed) {
    FrameReader frames = new FrameReader(settings, 0);
    IncomingMessage message = hasReachedRowLimit() ? null : frames.acceptWhole(framed);
    if (message == null || frames.position() < framed.length()) {
      return false;
    }
    accept(message);
    return true;
  }

  /** Takes any message of a stream. */
  void accept(IncomingMessage message) {
    end.accept(message.header());
    if (message.header().isSchema()) {
      open(message.header(), false);
    } else if (decoder == null) {
      throw new MalformedDataException(
          "expected a schema as the first message, found a "
              + (message.header().isDictionary() ? "dictionary" : "record")
              + " batch");
    } else {
      decode(message, false);
    }
  }

  /**
   * Decodes a dictionary or record batch, and returns true. If {@code mayWait} is set and the batch
   * uses dictionary values that have not arrived, it changes nothing and returns false.
   */
  boolean decode(IncomingMessage message, boolean mayWait) {
    if (message.header().isDictionary()) {
      decoder().acceptDictionary(message, budget);
      return true;
    }
    if (!hasReachedRowLimit() && !skipIfBeforeRowOffset(message)) {
      RecordBatch batch =
          decoder()
              .decodeRecordBatch(
                  message, batchNumber, (int) rowsToSkip, rowsLeft(), budget, memory, mayWait);
      if (batch == null) {
        return false;
      }
      deliver(batch, batchNumber);
    } else if (!hasReachedRowLimit()) {
      // Even a skipped batch fixes which inner values the postponed dictionaries refer to.
      decoder().decodePostponedDictionaries(budget);
    }
    endBatch();
    return true;
  }

  /** Takes one of the record batches that a footer lists, and returns its size in the file. */
  public long decode(FileDecoder file, int index) {
    IncomingMessage message = file.recordMessage(index);
    listedBytes = file.addListedBytes(listedBytes, message);
    if (!skipIfBeforeRowOffset(message)) {
      deliver(file.decode(message, index, (int) rowsToSkip, rowsLeft(), budget, memory), index);
    }
    endBatch();
    return file.messages.headerSize(index) + message.body().size();
  }

  /** Tells whether a record batch lies wholly before the row offset, and counts it if so. */
  private boolean skipIfBeforeRowOffset(IncomingMessage message) {
    if (rowsToSkip == 0 || message.header().batch().length() > rowsToSkip) {
      return false;
    }
    rowsToSkip -= message.header().batch().length();
    return true;
  }

  private long rowsLeft() {
    return settings.rowLimit - rowsDelivered;
  }

  /** Takes the rows of a batch that lie between the row offset and the row limit. */
  @SuppressWarnings("ReferenceEquality") // It is the same object unless the metadata differs.
  private void deliver(RecordBatch rows, long number) {
    RecordBatch batch = decoder().inWantedSchema(rows, number, (int) rowsToSkip);
    boolean isSelection = leavesOutRows || limitMayLeaveOutRows;
    if (batch.schema() != schema) {
      decoded = BatchDecoder.relabel(batch, requireNonNull(schema), isSelection);
    } else {
      decoded = isSelection ? decoder().asSelection(batch) : batch;
    }
    rowsToSkip = 0;
    rowsDelivered += rows.numRows();
  }

  private void endBatch() {
    batchNumber++;
    if (!keepsAllBatches) {
      budget.reset();
    }
  }

  /** Tells whether the latest message gave a record batch that has not been taken. */
  public boolean hasBatch() {
    return decoded != null;
  }

  /** Returns the record batch that {@link #hasBatch} announced, and forgets it. */
  public RecordBatch takeBatch() {
    RecordBatch batch = requireNonNull(decoded);
    decoded = null;
    return batch;
  }

  /** Reports the bytes passed and the rows delivered, unless both are the same as last time. */
  public void reportProgress(long bytes) {
    Progress progress = settings.progress;
    if (progress != null && (bytes != reportedBytes || rowsDelivered != reportedRows)) {
      reportedBytes = bytes;
      reportedRows = rowsDelivered;
      progress.update(bytes, rowsDelivered);
    }
  }
}
