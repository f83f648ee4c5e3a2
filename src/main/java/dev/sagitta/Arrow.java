package dev.sagitta;

import dev.sagitta.error.ArrowException;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.BatchWriter;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.ipc.TableWriter;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;

/**
 * The entry points, made for static import.
 *
 * <pre>{@code
 * Table flights = tableFromIPC(Path.of("flights.arrow"));
 * double[] delays = flights.column("delay").toDoubleArray(Double.NaN);
 * byte[] bytes = tableToIPC(flights.select("origin", "delay"));
 * }</pre>
 *
 * <p>Reading tells the stream and file formats and any compression from the bytes, and joins
 * streams that follow one another. A table that is read from memory is a view over it, so those
 * bytes must not change afterwards. Bad data is an {@link ArrowException}. To work batch by batch,
 * use {@link BatchReader} and {@link BatchWriter}.
 */
public final class Arrow {
  private Arrow() {}

  /** Reads a table over an array, without copying it. */
  public static Table tableFromIPC(byte[] bytes) {
    return tableFromIPC(bytes, ReadOptions.defaults());
  }

  /** Does what {@link #tableFromIPC(byte[])} does, with options. */
  public static Table tableFromIPC(byte[] bytes, ReadOptions options) {
    return tableFromIPC(ByteBuffer.wrap(bytes), options);
  }

  /** Reads a table over the remaining bytes of a buffer, which is left as it is. */
  public static Table tableFromIPC(ByteBuffer buffer) {
    return tableFromIPC(buffer, ReadOptions.defaults());
  }

  /** Does what {@link #tableFromIPC(ByteBuffer)} does, with options. */
  public static Table tableFromIPC(ByteBuffer buffer, ReadOptions options) {
    return tableFromIPC(List.of(buffer), options);
  }

  /** Reads a table over consecutive buffers, which may be cut anywhere and are left as they are. */
  public static Table tableFromIPC(List<ByteBuffer> buffers) {
    return tableFromIPC(buffers, ReadOptions.defaults());
  }

  /** Does what {@link #tableFromIPC(List)} does, with options. */
  public static Table tableFromIPC(List<ByteBuffer> buffers, ReadOptions options) {
    try (BatchReader reader = BatchReader.open(buffers, options)) {
      return reader.readTable();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a table from a stream, which is read to its end and left open. */
  public static Table tableFromIPC(InputStream in) throws IOException {
    return tableFromIPC(in, ReadOptions.defaults());
  }

  /** Does what {@link #tableFromIPC(InputStream)} does, with options. */
  public static Table tableFromIPC(InputStream in, ReadOptions options) throws IOException {
    try (BatchReader reader = BatchReader.open(in, options)) {
      return reader.readTable();
    }
  }

  /**
   * Reads a table from a file: copied if it is small, and {@linkplain ReadOptions#withMapAbove
   * mapped} if large.
   */
  public static Table tableFromIPC(Path path) throws IOException {
    return tableFromIPC(path, ReadOptions.defaults());
  }

  /** Does what {@link #tableFromIPC(Path)} does, with options. */
  public static Table tableFromIPC(Path path, ReadOptions options) throws IOException {
    try (BatchReader reader = BatchReader.open(path, options)) {
      return reader.readTable();
    }
  }

  /** Returns a table as an uncompressed stream. */
  public static byte[] tableToIPC(Table table) {
    return tableToIPC(table, WriteOptions.stream());
  }

  /** Returns a table in the format and compression of the options. */
  public static byte[] tableToIPC(Table table, WriteOptions options) {
    return TableWriter.toBytes(table, options);
  }

  /** Writes a table to a stream, which is flushed and left open. */
  public static void tableToIPC(Table table, OutputStream out, WriteOptions options)
      throws IOException {
    TableWriter.write(table, out, options);
  }

  /**
   * Writes a table to a file, all at once: after a failure, the old file is still whole. The table
   * may have been read from the same path.
   */
  public static void tableToIPC(Table table, Path path, WriteOptions options) throws IOException {
    TableWriter.write(table, path, options);
  }
}
