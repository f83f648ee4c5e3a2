package dev.sagitta.ipc;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.ipc.internal.io.AtomicFile;
import dev.sagitta.ipc.internal.io.BlockingIo;
import dev.sagitta.ipc.internal.write.BatchEncoder;
import dev.sagitta.ipc.internal.write.IncrementalWriter;
import dev.sagitta.ipc.internal.write.NullColumns;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.metadata.SentSchema;
import dev.sagitta.type.Schema;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Writes a stream or file one record batch at a time, in memory that does not grow with the
 * batches.
 *
 * <pre>{@code
 * try (BatchWriter writer = BatchWriter.open(path, schema, WriteOptions.file())) {
 *   for (RecordBatch batch : batches) writer.write(batch);
 *   writer.finish();
 * }
 * }</pre>
 *
 * <p>Only {@link #finish()} completes the output. So if anything throws before it, in the writer or
 * in your own code, no end marker or footer makes partial data look whole, and a file at the path
 * stays as it was. Each batch is flushed as it is written. The caller's stream or channel is never
 * closed. An interrupt stops the writer with an {@link IOException}. One thread at a time may use
 * it.
 *
 * <p>A file holds each dictionary once. At a {@code Path} it comes before the batches. On a stream
 * or channel it has to follow them, which Flechette refuses.
 */
public final class BatchWriter implements Closeable {
  private final Schema schema;
  private final @Nullable SentSchema sentSchema;
  private final IncrementalWriter writer;
  private final @Nullable AtomicFile file;

  private State state = State.OPEN;

  /**
   * Whether closing is a mistake to report: the output has not failed, and was neither finished nor
   * given up.
   */
  private boolean awaitsFinish = true;

  private BatchWriter(
      OutputStream out, @Nullable AtomicFile file, Schema schema, WriteOptions options)
      throws IOException {
    this.sentSchema = SentSchema.of(schema);
    this.writer = new IncrementalWriter(out, schema, options.settings());
    this.schema = schema;
    this.file = file;
  }

  /**
   * Writes the schema to a stream.
   *
   * @throws IOException if writing fails or the thread is interrupted
   * @throws ConversionException if an ordered dictionary has an extension type that allows none
   */
  public static BatchWriter open(OutputStream out, Schema schema, WriteOptions options)
      throws IOException {
    return new BatchWriter(out, null, schema, options);
  }

  /**
   * Writes the schema to a blocking channel.
   *
   * @throws IOException if writing fails or the thread is interrupted
   * @throws ConversionException if an ordered dictionary has an extension type that allows none
   */
  public static BatchWriter open(WritableByteChannel channel, Schema schema, WriteOptions options)
      throws IOException {
    return open(Channels.newOutputStream(channel), schema, options);
  }

  /**
   * Starts a temporary file, which {@link #finish()} puts in the place of {@code path}.
   *
   * @throws IOException if writing fails or the thread is interrupted
   * @throws ConversionException if an ordered dictionary has an extension type that allows none
   */
  public static BatchWriter open(Path path, Schema schema, WriteOptions options)
      throws IOException {
    AtomicFile file = new AtomicFile(path);
    try {
      return new BatchWriter(file.stream(), file, schema, options);
    } catch (IOException | RuntimeException e) {
      BlockingIo.closeAfter(e, file);
      throw e;
    }
  }

  /** Does what {@link #open(Path, Schema, WriteOptions)} does, for a {@code File}. */
  public static BatchWriter open(File file, Schema schema, WriteOptions options)
      throws IOException {
    return open(file.toPath(), schema, options);
  }

  /**
   * Writes a record batch with its custom metadata, after any dictionary values that readers lack.
   * A column of the null type stands for nulls of the schema's type.
   *
   * @throws SchemaException if its fields differ from the schema's, or it would make false what the
   *     schema tells other tools, such as pandas; nothing is written, and this is the only failure
   *     after which the writer can go on
   * @throws IOException if writing fails or the thread is interrupted
   * @throws IllegalStateException if the writer has failed, or is finished or closed
   * @throws ArrowException if a batch is malformed, its dictionaries cannot be merged, or memory
   *     runs out
   */
  public void write(RecordBatch batch) throws IOException {
    requireSameFields(batch.schema());
    RecordBatch typed = NullColumns.typed(batch, schema);
    if (sentSchema != null) {
      sentSchema.admit(typed.schema(), typed.numRows());
    }
    state = State.FAILED;
    try {
      writer.write(typed);
    } catch (IOException e) {
      awaitsFinish = false;
      throw e;
    } catch (OutOfMemoryError e) {
      throw BatchEncoder.exhausted(e);
    }
    state = State.OPEN;
  }

  /**
   * Writes each record batch of a table, as {@link #write(RecordBatch)} does.
   *
   * @throws SchemaException if its fields differ from the schema's
   * @throws IOException if writing fails or the thread is interrupted
   * @throws IllegalStateException if the writer has failed, or is finished or closed
   * @throws ArrowException if a batch is malformed, its dictionaries cannot be merged, or memory
   *     runs out
   */
  public void write(Table table) throws IOException {
    requireSameFields(table.schema());
    for (RecordBatch batch : table.batches()) {
      write(batch);
    }
  }

  /**
   * Writes each batch that a source has left, as {@link #write(RecordBatch)} does. A {@link
   * BatchReader} is read to the end of its input, through all of its streams. The source stays
   * open, and the output still needs {@link #finish()}.
   *
   * @throws X if the source cannot be read
   * @throws SchemaException if its fields differ from the schema's
   * @throws IOException if writing fails or the thread is interrupted
   * @throws IllegalStateException if the writer has failed, or is finished or closed
   * @throws ArrowException if a batch is malformed, its dictionaries cannot be merged, or memory
   *     runs out
   */
  public <X extends Exception> void writeAll(BatchSource<X> source) throws IOException, X {
    do {
      requireSameFields(source.schema());
      for (RecordBatch batch = source.read(); batch != null; batch = source.read()) {
        write(batch);
      }
    } while (source.nextStream());
  }

  private void requireSameFields(Schema given) {
    requireOpen();
    schema.requireSameFields(NullColumns.typed(given, schema));
  }

  /**
   * Completes the output with the end marker and, for a file, the footer.
   *
   * @throws IOException if writing fails or the thread is interrupted
   * @throws IllegalStateException if the writer has failed, or is finished or closed
   * @throws ArrowException if a batch is malformed, its dictionaries cannot be merged, or memory
   *     runs out
   */
  public void finish() throws IOException {
    awaitsFinish = false;
    requireOpen();
    state = State.FAILED;
    try (writer) {
      writer.finish();
    } catch (OutOfMemoryError e) {
      throw BatchEncoder.exhausted(e);
    }
    if (file != null) {
      file.commit();
    }
    state = State.CLOSED;
  }

  /**
   * Gives up, unless the output is finished. A file at the path stays as it was. Other output is
   * broken off inside a message, so that its reader reports it as truncated.
   *
   * @throws IOException if the file cannot be closed, or the temporary file cannot be deleted
   */
  public void abort() throws IOException {
    boolean unfinished = state != State.CLOSED;
    state = State.CLOSED;
    awaitsFinish = false;
    try (writer;
        AtomicFile discarded = file) {
      if (unfinished && (discarded == null || discarded.isDirect())) {
        writer.breakOff();
      }
    }
  }

  /**
   * Gives up as {@link #abort()} does, unless the output is finished.
   *
   * @throws IllegalStateException if neither {@link #finish()} nor {@link #abort()} was called,
   *     even after a batch was refused; a writer whose output has failed closes quietly
   * @throws IOException if the file cannot be closed, or the temporary file cannot be deleted
   */
  @Override
  public void close() throws IOException {
    boolean forgotten = awaitsFinish;
    abort();
    if (forgotten) {
      throw new IllegalStateException(
          "the writer was closed before finish(), so its output is incomplete; call finish() after the last batch, or abort()");
    }
  }

  private void requireOpen() {
    if (state == State.FAILED || state == State.CLOSED) {
      throw new IllegalStateException(
          state == State.FAILED
              ? "the writer has failed, and its output is incomplete"
              : "the writer is finished or closed");
    }
  }

  private enum State {
    OPEN,
    FAILED,
    CLOSED
  }
}
