package dev.sagitta.cli;

import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.Encoding;
import dev.sagitta.ipc.Format;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.metadata.RowEdit;
import dev.sagitta.table.internal.metadata.ToolMetadata;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A command's input, as a series of parts. A part is either a file, or a run of consecutive streams
 * that have the same schema and metadata.
 */
final class CommandInput implements Parts {
  private final InputFile input;
  private final BatchReader reader;
  private final long size;
  private final StatusLine status;
  private Schema schema;
  private Metadata footerMetadata;
  private long streams = 1;
  private boolean partEnded;
  private boolean inputEnded;
  private @Nullable RecordBatch peekedBatch;

  CommandInput(InputFile input, BatchReader reader, long size, StatusLine status) {
    this.input = input;
    this.reader = reader;
    this.size = size;
    this.status = status;
    schema = reader.schema();
    footerMetadata = reader.footerMetadata();
  }

  /** Returns options that skip every row, and so find all schemas without decoding a batch. */
  static ReadOptions withoutRows(ReadOptions options) {
    return options.withRowOffset(Long.MAX_VALUE).withRowLimit(Long.MAX_VALUE);
  }

  /**
   * Takes the metadata from a reader of the same file that has reached the footer.
   *
   * @param rows the rows that this input gives, of those that the other reader's schema describes
   */
  void useFooterOf(BatchReader atEnd, RowEdit rows) {
    schema = ToolMetadata.withRows(atEnd.schema(), rows);
    footerMetadata = atEnd.footerMetadata();
  }

  /** Moves on to the first part that has a batch, or else to the last part. */
  void skipEmptyParts() throws IOException {
    do {
      peekedBatch = read();
    } while (peekedBatch == null && nextPart());
  }

  /** Returns the input's size in bytes, or -1 for a pipe. */
  long size() {
    return size;
  }

  Encoding encoding() {
    return reader.encoding();
  }

  /** Returns the part's schema. A piped file's may get more metadata after the last batch. */
  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public Metadata footerMetadata() {
    return footerMetadata;
  }

  /** Returns how many streams the part has had so far. */
  long streams() {
    return streams;
  }

  @Override
  public @Nullable RecordBatch read() throws IOException {
    status.setInput(input);
    RecordBatch batch = peekedBatch;
    peekedBatch = null;
    while (batch == null && !partEnded) {
      batch = reader.read();
      if (batch == null) {
        if (encoding().format() == Format.FILE) {
          schema = reader.schema();
          footerMetadata = reader.footerMetadata();
        }
        inputEnded = !reader.nextStream();
        partEnded =
            inputEnded
                || !reader.schema().equals(schema)
                || !reader.footerMetadata().equals(footerMetadata);
        streams += partEnded ? 0 : 1;
      }
    }
    return batch;
  }

  /**
   * Moves on to the next part of an input whose rows are all skipped, and tells whether there is
   * one.
   */
  boolean skipToNextPart() throws IOException {
    return encoding().format() == Format.STREAM && read() == null && nextPart();
  }

  @Override
  public boolean nextPart() {
    if (inputEnded) {
      return false;
    }
    partEnded = false;
    streams = 1;
    schema = reader.schema();
    footerMetadata = reader.footerMetadata();
    return true;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
