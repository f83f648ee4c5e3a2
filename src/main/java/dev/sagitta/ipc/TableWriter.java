package dev.sagitta.ipc;

import dev.sagitta.internal.io.ArraySink;
import dev.sagitta.internal.io.AtomicFile;
import dev.sagitta.internal.io.Sink;
import dev.sagitta.internal.io.StreamSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.write.TableEncoder;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * Writes a whole table; {@code Arrow.tableToIPC} is the short way here. Knowing all batches, it
 * sends each dictionary once and complete, so that readers need not understand deltas.
 */
public final class TableWriter {
  private TableWriter() {}

  /** Returns a table's bytes, which are sized exactly and copied once. */
  public static byte[] toBytes(Table table, WriteOptions options) {
    ArraySink sink = new ArraySink();
    writeToMemory(table, sink, options);
    return sink.toArray();
  }

  /**
   * Returns exactly how many bytes the table is written as, for a Content-Length header. Without
   * compression no data is copied; with it, the table is compressed to find out.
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

  /** Writes a table to a stream, which is flushed and left open. A failure leaves it truncated. */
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
