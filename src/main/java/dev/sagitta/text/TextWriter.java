package dev.sagitta.text;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.text.internal.FormatWriter;
import dev.sagitta.type.Schema;
import java.io.IOException;

/**
 * Writes text one record batch at a time. Get one from {@link TextFormat#open}, and call {@link
 * #finish()} after the last batch. The caller's stream is never closed. One thread at a time may
 * use it.
 */
public final class TextWriter {
  private final TextBuffer out;
  private final FormatWriter format;
  private Schema schema;
  private boolean finished;

  TextWriter(TextBuffer out, FormatWriter format, Schema schema) throws IOException {
    this.out = out;
    this.format = format;
    this.schema = schema;
    format.startSchema(schema);
  }

  /**
   * Writes a batch's rows and flushes them. An aligned table holds back up to 1,000 rows to measure
   * its columns.
   *
   * @throws SchemaException if the batch has other fields than the schema
   * @throws ArrowException if a value is malformed, such as text that is not UTF-8
   * @throws IllegalStateException if {@link #finish()} has been called
   * @throws IOException if the stream cannot be written
   */
  public void write(RecordBatch batch) throws IOException {
    requireOpen();
    schema.requireSameFields(batch.schema());
    format.writeRows(batch);
    out.flush();
  }

  /**
   * Does what {@link #write} does for each batch that is left in a source. It neither closes the
   * source nor finishes the text.
   *
   * @throws X if the source cannot be read
   * @throws IOException if the stream cannot be written
   */
  public <X extends Exception> void writeAll(BatchSource<X> source) throws IOException, X {
    requireOpen();
    do {
      schema.requireSameFields(source.schema());
      for (RecordBatch batch = source.read(); batch != null; batch = source.read()) {
        write(batch);
      }
    } while (source.nextStream());
  }

  /**
   * Continues with rows of another schema. JSON uses the new keys from here on. The other formats
   * write an empty line and a new header, unless it would be the same as the last one.
   *
   * @throws IllegalStateException if {@link #finish()} has been called
   * @throws IOException if the stream cannot be written
   */
  public void switchTo(Schema next) throws IOException {
    requireOpen();
    Schema last = schema;
    schema = next;
    if (!next.fields().equals(last.fields())) {
      format.startSchema(next);
    } else if (!next.metadata().equals(last.metadata())) {
      format.updateMetadata(next);
    }
  }

  /**
   * Writes any rows that are held back, and flushes the stream.
   *
   * @throws IOException if the stream cannot be written
   */
  public void flush() throws IOException {
    format.writeHeldRows();
    out.flush();
  }

  /**
   * Completes the text, and flushes the stream.
   *
   * @throws IllegalStateException if it has been called before
   * @throws IOException if the stream cannot be written
   */
  public void finish() throws IOException {
    requireOpen();
    finished = true;
    format.writeEnd();
    out.flush();
  }

  /**
   * Returns how many cells so far, those of the header included, the {@linkplain
   * TextFormat#withFormulaGuard formula guard} has put an apostrophe in. It is 0 for formats other
   * than CSV and TSV.
   */
  public long guardedCellCount() {
    return format.guardedCellCount();
  }

  private void requireOpen() {
    if (finished) {
      throw new IllegalStateException("the text is finished");
    }
  }
}
