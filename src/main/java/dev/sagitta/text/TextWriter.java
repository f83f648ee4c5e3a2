package dev.sagitta.text;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.io.IOException;

/**
 * Writes text one record batch at a time. Get one from {@link TextFormat#open}, and call {@link
 * #finish()} after the last batch. The caller's stream is never closed. One thread at a time may
 * use it.
 */
public abstract class TextWriter {
  final TextBuffer out;
  private Schema schema;
  private boolean finished;

  TextWriter(TextBuffer out, Schema schema) {
    this.out = out;
    this.schema = schema;
  }

  /** Prepares for rows of a schema, and writes its header if the format has one. */
  abstract void startSchema(Schema next) throws IOException;

  /** Goes on with the same fields under other metadata, which may name other geometry columns. */
  void updateMetadata(Schema next) throws IOException {
    startSchema(next);
  }

  abstract void writeRows(RecordBatch batch) throws IOException;

  /** Writes whatever follows the last row. */
  void writeEnd() throws IOException {}

  /** Writes the rows that are held back. */
  void writeHeldRows() throws IOException {}

  /**
   * Writes a batch's rows and flushes them. An aligned table holds back up to 1,000 rows to measure
   * its columns.
   *
   * @throws SchemaException if the batch has other fields than the schema
   * @throws ArrowException if a value is malformed, such as text that is not UTF-8
   * @throws IllegalStateException if {@link #finish()} has been called
   * @throws IOException if the stream cannot be written
   */
  public final void write(RecordBatch batch) throws IOException {
    requireOpen();
    schema.requireSameFields(batch.schema());
    writeRows(batch);
    out.flush();
  }

  /**
   * Continues with rows of another schema. JSON uses the new keys from here on. The other formats
   * write an empty line and a new header, unless it would be the same as the last one.
   *
   * @throws IllegalStateException if {@link #finish()} has been called
   * @throws IOException if the stream cannot be written
   */
  public final void switchTo(Schema next) throws IOException {
    requireOpen();
    Schema last = schema;
    schema = next;
    if (!next.fields().equals(last.fields())) {
      startSchema(next);
    } else if (!next.metadata().equals(last.metadata())) {
      updateMetadata(next);
    }
  }

  /**
   * Writes any rows that are held back, and flushes the stream.
   *
   * @throws IOException if the stream cannot be written
   */
  public final void flush() throws IOException {
    writeHeldRows();
    out.flush();
  }

  /**
   * Completes the text, and flushes the stream.
   *
   * @throws IllegalStateException if it has been called before
   * @throws IOException if the stream cannot be written
   */
  public final void finish() throws IOException {
    requireOpen();
    finished = true;
    writeEnd();
    out.flush();
  }

  /**
   * Returns how many cells so far, those of the header included, the {@linkplain
   * TextFormat#withFormulaGuard formula guard} has put an apostrophe before. It is 0 for formats
   * other than CSV and TSV.
   */
  public long guardedCellCount() {
    return 0;
  }

  private void requireOpen() {
    if (finished) {
      throw new IllegalStateException("the text is finished");
    }
  }
}
