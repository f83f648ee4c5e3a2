package dev.sagitta.ipc;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.io.ArraySink;
import dev.sagitta.ipc.internal.io.AtomicFile;
import dev.sagitta.ipc.internal.io.Sink;
import dev.sagitta.ipc.internal.io.StreamSink;
import dev.sagitta.ipc.internal.write.TableEncoder;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * Writes a whole table; {@code Arrow.tableToIPC} is a shorter way to call it. Because it knows all
 * batches, it sends each dictionary once and complete, so that readers need not understand deltas.
 */
public final class TableWriter {
  private TableWriter() {}

  /**
   * Returns a table's bytes, which are sized exactly and copied once.
   *
   * @throws LimitExceededException if the bytes do not fit in one array, or in the heap
   * @throws ArrowException if a batch is malformed, its dictionaries cannot be merged, or memory
   *     runs out
   */
  public static byte[] toBytes(Table table, WriteOptions options) {
    ArraySink sink = new ArraySink();
    writeToMemory(table, sink, options);
    return sink.toArray();
  }

  /**
   * Returns exactly how many bytes the table is written as, for a Content-Length header. Without
   * compression no data is copied; with it, the table is compressed to find out.
   *
   * @throws ArrowException if a batch is malformed, its dictionaries cannot be merged, or memory
   *     runs out
   */
  public static long sizeOf(Table table, WriteOptions options) {
    Sink nowhere =
        new Sink() {
          @Override
          public void write(Bytes bytes) {}

          @Override
          public void flush() {}
        };
    return writeToMemory(table, nowhere, options.withProgress(null));
  }

  /**
   * Writes a table to a stream, which is flushed and left open. A failure leaves it truncated.
   *
   * @throws IOException if writing fails or the thread is interrupted
   * @throws ArrowException if a batch is malformed, its dictionaries cannot be merged, or memory
   *     runs out
   */
  public static void write(Table table, OutputStream out, WriteOptions options) throws IOException {
    StreamSink sink = new StreamSink(out);
    boolean finished = false;
    try {
      TableEncoder.write(table, sink, options.settings());
      finished = true;
    } finally {
      if (!finished) {
        sink.breakOff();
      }
    }
  }

  /**
   * Writes a table to a temporary file, which takes the place of {@code path} once it is complete.
   *
   * @throws IOException if writing fails or the thread is interrupted
   * @throws ArrowException if a batch is malformed, its dictionaries cannot be merged, or memory
   *     runs out
   */
  public static void write(Table table, Path path, WriteOptions options) throws IOException {
    try (AtomicFile file = new AtomicFile(path)) {
      write(table, file.stream(), options);
      file.commit();
    }
  }

  private static long writeToMemory(Table table, Sink sink, WriteOptions options) {
    try {
      return TableEncoder.write(table, sink, options.settings());
    } catch (IOException e) {
      throw new AssertionError("memory does no I/O", e);
    }
  }
}
