package dev.sagitta.text;

import dev.sagitta.error.SchemaException;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.text.cell.Output;
import dev.sagitta.type.Schema;
import java.io.IOException;

/**
 * Writes text one record batch at a time. Get one from {@link TextFormat#open}, and call {@link
 * #finish()} after the last batch. The caller's stream is never closed. One thread at a time may
 * use it.
 */
public abstract class TextWriter {
  final Output out;
  private Schema schema;
  private boolean finished;

  TextWriter(Output out, Schema schema) {
    this.out = out;
    this.schema = schema;
  }

  /** Takes up a schema, be it the first or a later one. */
  abstract void begin(Schema next) throws IOException;

  abstract void rows(RecordBatch batch) throws IOException;

  /** Writes whatever follows the last row. */
  void end() throws IOException {}

  /** Writes the rows that are held back. */
  void release() throws IOException {}

  /**
   * Writes a batch's rows and flushes them. An aligned table holds back up to 1,000 rows to measure
   * its columns.
   *
   * @throws SchemaException if the batch has other fields than the schema
   */
  public final void write(RecordBatch batch) throws IOException {
    requireOpen();
    schema.requireSameFields(batch.schema());
    rows(batch);
    out.flush();
  }

  /**
   * Goes on with rows of another schema. JSON just has other keys from here on. The other formats
   * write an empty line and a new header, unless that would be the same as the last.
   */
  public final void switchTo(Schema next) throws IOException {
    requireOpen();
    if (!next.fields().equals(schema.fields())) {
      schema = next;
      begin(next);
    }
  }

  /** Writes any rows that are held back, and flushes the stream. */
  public final void flush() throws IOException {
    release();
    out.flush();
  }

  /** Completes the text, and flushes the stream. */
  public final void finish() throws IOException {
    requireOpen();
    finished = true;
    end();
    out.flush();
  }

  private void requireOpen() {
    if (finished) {
      throw new IllegalStateException("the text is finished");
    }
  }
}
