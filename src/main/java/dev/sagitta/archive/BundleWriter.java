package dev.sagitta.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sagitta.archive.internal.SafeNames;
import dev.sagitta.error.ArrowException;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.BatchWriter;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.ipc.internal.io.AtomicFile;
import dev.sagitta.ipc.internal.io.BlockingIo;
import dev.sagitta.ipc.internal.io.DeferrableOutput;
import dev.sagitta.ipc.internal.write.TableOutput;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.Schema;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes named tables into a ZIP archive one entry at a time, without seeking.
 *
 * <pre>{@code
 * try (BundleWriter bundle = BundleWriter.open(path)) {
 *   bundle.write("2026/flights.arrow", flights);
 *   bundle.finish();
 * }
 * }</pre>
 *
 * <p>A name is a relative path with "/" after each folder, in any script. A name that is already
 * used, or that would lead out of the folder it is extracted to, is an {@link
 * IllegalArgumentException}, after which the writer can go on; after any other failure it cannot.
 * ZIP64 is used where it is needed, and the same tables give the same bytes.
 *
 * <p>Only {@link #finish()} writes the archive's directory. So if anything throws before it, the
 * output is not a valid archive, and a file at the path stays as it was. The caller's stream is
 * never closed. One thread at a time may use it.
 */
public final class BundleWriter implements Closeable {
  /**
   * Every entry gets this time, so that the same tables give the same bytes. It lies within the
   * range of ZIP times in every zone.
   */
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(1980, 2, 1, 12, 0);

  private final AbortableZip zip;
  private final @Nullable AtomicFile file;
  private final Set<String> names = new HashSet<>();
  private boolean failed;
  private boolean closed;

  private BundleWriter(OutputStream out, @Nullable AtomicFile file) {
    this.zip = new AbortableZip(requireNonNull(out));
    this.file = file;
  }

  /** Starts an archive on a stream. */
  public static BundleWriter open(OutputStream out) {
    return new BundleWriter(out, null);
  }

  /**
   * Starts a temporary file, which {@link #finish()} puts in the place of {@code path}.
   *
   * @throws IOException if the file cannot be created or replaced
   */
  public static BundleWriter open(Path path) throws IOException {
    AtomicFile file = new AtomicFile(path);
    return new BundleWriter(file.stream(), file);
  }

  /** Does what {@link #open(Path)} does, for a {@code File}. */
  public static BundleWriter open(File file) throws IOException {
    return open(file.toPath());
  }

  /**
   * Adds a table as a deflated entry, in the file format.
   *
   * @throws IllegalArgumentException if the name is already used, or is not a safe relative path
   * @throws ArrowException if the table cannot be written in the file format
   * @throws IllegalStateException if the bundle is finished or closed, or has failed
   * @throws IOException if the output cannot be written
   */
  public void write(String name, Table table) throws IOException {
    write(name, table, WriteOptions.file());
  }

  /**
   * Adds a table as a deflated entry.
   *
   * @throws IllegalArgumentException if the name is already used, or is not a safe relative path
   * @throws ArrowException if the data cannot be written with these options
   * @throws IllegalStateException if the bundle is finished or closed, or has failed
   * @throws IOException if the output cannot be written
   */
  public void write(String name, Table table, WriteOptions options) throws IOException {
    zip.putNextEntry(startEntry(name));
    TableOutput.write(table, zip, options);
    endEntry();
  }

  /**
   * Adds a deflated entry batch by batch, in constant memory, such as from a {@link BatchReader}.
   *
   * @throws IllegalArgumentException if the name is already used, or is not a safe relative path
   * @throws ArrowException if a batch has other fields than the schema, or cannot be written with
   *     these options
   * @throws IllegalStateException if the bundle is finished or closed, or has failed
   * @throws IOException if the batches cannot be read, or the output cannot be written
   */
  public void write(String name, Schema schema, Iterable<RecordBatch> batches, WriteOptions options)
      throws IOException {
    try (BatchWriter writer = openEntry(name, schema, options)) {
      if (batches instanceof BatchReader reader) {
        writer.writeAll(reader); // Its iterator would stop at the end of the first stream.
      } else {
        for (RecordBatch batch : batches) {
          writer.write(batch);
        }
      }
      writer.finish();
    } catch (UncheckedIOException e) {
      throw BlockingIo.checked(e);
    }
    endEntry();
  }

  /**
   * Adds a deflated entry of the batches that a source has left, as {@link BatchWriter#writeAll}
   * writes them, in constant memory.
   *
   * @throws X if the source cannot be read
   * @throws IllegalArgumentException if the name is already used, or is not a safe relative path
   * @throws ArrowException if a batch cannot be written with these options
   * @throws IllegalStateException if the bundle is finished or closed, or has failed
   * @throws IOException if the output cannot be written
   */
  public <X extends Exception> void writeAll(
      String name, BatchSource<X> source, WriteOptions options) throws IOException, X {
    try (BatchWriter writer = openEntry(name, source.schema(), options)) {
      writer.writeAll(source);
      writer.finish();
    }
    endEntry();
  }

  private BatchWriter openEntry(String name, Schema schema, WriteOptions options)
      throws IOException {
    zip.putNextEntry(startEntry(name));
    return BatchWriter.open(DeferrableOutput.of(zip), schema, options);
  }

  /**
   * Adds a table as a stored entry, which suits options with a compression of their own. The table
   * is encoded twice, since the entry's header holds its size and checksum.
   *
   * @throws IllegalArgumentException if the name is already used, or is not a safe relative path
   * @throws ArrowException if the data cannot be written with these options
   * @throws IllegalStateException if the bundle is finished or closed, or has failed
   * @throws IOException if the output cannot be written
   */
  public void store(String name, Table table, WriteOptions options) throws IOException {
    ZipEntry entry = startEntry(name);
    SizeAndChecksum measured = new SizeAndChecksum();
    TableOutput.write(table, measured, options.withProgress(null));
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(measured.size);
    entry.setCrc(measured.checksum.getValue());
    zip.putNextEntry(entry);
    TableOutput.write(table, zip, options);
    endEntry();
  }

  /**
   * Returns a new entry. The writer is marked as failed until {@link #endEntry}, so that any
   * exception in between leaves it failed.
   */
  private ZipEntry startEntry(String name) {
    requireOpen();
    checkName(name);
    failed = true;
    ZipEntry entry = new ZipEntry(name);
    entry.setTime(ENTRY_TIME.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli());
    return entry;
  }

  private void checkName(String name) {
    String problem = SafeNames.problemOf(name);
    if (problem != null) {
      throw new IllegalArgumentException(problem);
    } else if (!names.add(name)) {
      throw new IllegalArgumentException("the bundle has an entry \"" + name + "\" already");
    }
  }

  private void endEntry() throws IOException {
    zip.closeEntry();
    zip.flush();
    failed = false;
  }

  /**
   * Completes the archive with its directory.
   *
   * @throws IllegalStateException if the bundle is finished or closed, or has failed
   * @throws IOException if the output cannot be written
   */
  public void finish() throws IOException {
    requireOpen();
    failed = true;
    BlockingIo.stopIfInterrupted();
    zip.finish();
    zip.flush();
    if (file != null) {
      file.commit();
    }
    abort();
  }

  /**
   * Abandons an archive that is not finished. Nothing more is written, and a file at the path stays
   * as it was.
   *
   * @throws IOException if the temporary file cannot be removed
   */
  public void abort() throws IOException {
    closed = true;
    zip.freeDeflater();
    if (file != null) {
      file.close();
    }
  }

  /**
   * Does what {@link #abort()} does.
   *
   * @throws IllegalStateException if all went well but {@link #finish()} was not called
   * @throws IOException if the temporary file cannot be removed
   */
  @Override
  public void close() throws IOException {
    boolean forgotten = !failed && !closed;
    abort();
    if (forgotten) {
      throw new IllegalStateException(
          "the bundle was closed before finish(), so it is incomplete; call finish() after the last table, or abort()");
    }
  }

  private void requireOpen() {
    if (closed || failed) {
      throw new IllegalStateException(
          closed ? "the bundle is finished or closed" : "the bundle has failed, and is incomplete");
    }
  }

  /**
   * A ZIP stream whose deflater can be freed without {@code close()}, which would complete the
   * archive.
   */
  private static final class AbortableZip extends ZipOutputStream {
    AbortableZip(OutputStream out) {
      super(new BufferedOutputStream(out), UTF_8);
    }

    void freeDeflater() {
      def.end();
    }
  }

  private static final class SizeAndChecksum extends OutputStream {
    final CRC32 checksum = new CRC32();
    long size;

    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) {
      checksum.update(bytes, from, count);
      size += count;
    }
  }
}
