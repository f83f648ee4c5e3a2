package dev.sagitta.ipc.internal.write;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.ipc.internal.io.ArraySink;
import dev.sagitta.ipc.internal.io.AtomicFile;
import dev.sagitta.ipc.internal.io.Sink;
import dev.sagitta.ipc.internal.io.StreamSink;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** Writes a whole table to an array, a stream or a path. */
public final class TableOutput {
  private TableOutput() {}

  /** Returns a table's bytes, which are sized exactly and copied once. */
  public static byte[] toBytes(Table table, WriteOptions options) {
    ArraySink sink = new ArraySink();
    writeToMemory(table, sink, options);
    return sink.toArray();
  }

  /** Returns how many bytes a table is written as. */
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
      TableEncoder.write(table, sink, WriteSettings.of(options));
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
      return TableEncoder.write(table, sink, WriteSettings.of(options));
    } catch (IOException e) {
      throw new AssertionError("memory does no I/O", e);
    }
  }
}
