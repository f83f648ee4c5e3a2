package dev.sagitta.archive;

import static java.util.Objects.requireNonNull;

import dev.sagitta.archive.internal.SafeNames;
import dev.sagitta.archive.internal.ZipEntryInput;
import dev.sagitta.archive.internal.ZipRecords;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.ipc.internal.format.FeatherFooter;
import dev.sagitta.ipc.internal.format.Footer;
import dev.sagitta.ipc.internal.format.Framing;
import dev.sagitta.ipc.internal.io.BlockingIo;
import dev.sagitta.ipc.internal.io.Input;
import dev.sagitta.ipc.internal.io.StreamInput;
import dev.sagitta.ipc.internal.read.ReadSettings;
import dev.sagitta.table.Table;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * Reads the tables in a ZIP archive one entry at a time, as its bytes arrive. Nothing is extracted
 * to disk.
 *
 * <pre>{@code
 * try (BundleReader bundle = BundleReader.open(path)) {
 *   while (bundle.next()) tables.put(bundle.name(), bundle.readTable());
 * }
 * }</pre>
 *
 * <p>An archive that is damaged, truncated or over a limit is an {@link ArrowException}; it is
 * known to be whole once {@link #next()} has answered false. The read options apply to each entry,
 * and {@link ReadOptions#withMaxDecompressedBytes} counts its inflated bytes; {@link
 * ReadOptions#withMaxBundleBytes} counts those of all entries. The reader closes only a file that
 * it opened itself. One thread at a time may use it.
 */
public final class BundleReader implements Closeable {
  private static final List<String> EXTENSIONS = List.of(".arrow", ".arrows", ".feather", ".ipc");
  private static final List<String> WRAPPER_EXTENSIONS = List.of("", ".gz", ".lz4", ".zst");

  private final Input archive;
  private final ZipRecords records;
  private final @Nullable Closeable ownedFile;
  private final ReadOptions options;
  private final Inflater inflater = new Inflater(true);
  private long inflatedBytes;
  private boolean ended;
  private @Nullable ZipEntryInput entry;
  private @Nullable BatchReader batches;
  private @Nullable RuntimeException failure;

  private BundleReader(InputStream in, @Nullable Closeable ownedFile, ReadOptions options) {
    this.archive = StreamInput.of(in);
    this.records = new ZipRecords(archive);
    this.ownedFile = ownedFile;
    this.options = requireNonNull(options);
  }

  /**
   * Opens a file, with the default options.
   *
   * @throws IOException if the file cannot be opened
   */
  public static BundleReader open(Path path) throws IOException {
    return open(path, ReadOptions.defaults());
  }

  /**
   * Opens a file.
   *
   * @throws IOException if the file cannot be opened
   */
  public static BundleReader open(Path path, ReadOptions options) throws IOException {
    InputStream in = Files.newInputStream(path);
    return new BundleReader(in, in, options);
  }

  /** Does what {@link #open(Path)} does, for a {@code File}. */
  public static BundleReader open(File file) throws IOException {
    return open(file.toPath());
  }

  /** Does what {@link #open(Path, ReadOptions)} does, for a {@code File}. */
  public static BundleReader open(File file, ReadOptions options) throws IOException {
    return open(file.toPath(), options);
  }

  /** Reads from a stream, with the default options. */
  public static BundleReader open(InputStream in) {
    return open(in, ReadOptions.defaults());
  }

  /** Reads from a stream. */
  public static BundleReader open(InputStream in, ReadOptions options) {
    return new BundleReader(in, null, options);
  }

  /**
   * Moves to the next Arrow entry, and tells whether there is one. An entry counts as Arrow if it
   * starts as a stream or file does, or if its name ends in {@code .arrow}, {@code .arrows}, {@code
   * .feather} or {@code .ipc}, perhaps followed by {@code .gz}, {@code .lz4} or {@code .zst}. An
   * entry that cannot be read, such as an encrypted one, is an error, because it might be Arrow.
   *
   * @throws ArrowException if the archive is damaged, truncated, unsupported or over a limit
   * @throws IllegalStateException if the bundle is closed
   * @throws IOException if the input cannot be read
   */
  public boolean next() throws IOException {
    return advance(null);
  }

  /**
   * Moves to the next file whose name a filter accepts, and tells whether there is one.
   *
   * @throws ArrowException if the archive is damaged, truncated, unsupported or over a limit, or
   *     has a {@linkplain #name() name} that is not safe
   * @throws IllegalStateException if the bundle is closed
   * @throws IOException if the input cannot be read
   */
  public boolean next(Predicate<String> names) throws IOException {
    return advance(requireNonNull(names));
  }

  private boolean advance(@Nullable Predicate<String> names) throws IOException {
    if (failure != null) {
      throw BlockingIo.checked(failure);
    }
    try {
      for (ZipEntryInput next = nextEntry(); next != null; next = nextEntry()) {
        if (!next.name().endsWith("/")
            && (names == null ? isArrow(next) : names.test(safeName(next)))) {
          return true;
        }
      }
      return false;
    } catch (RuntimeException e) {
      failure = e;
      entry = null;
      throw BlockingIo.checked(e);
    }
  }

  private @Nullable ZipEntryInput nextEntry() throws IOException {
    closeBatches();
    if (entry != null) {
      entry.skipToEnd();
      records.addEntry(entry);
      inflatedBytes += entry.size();
    }
    ended = ended || !records.hasEntry();
    long room = ReadSettings.of(options).maxBundleBytes - inflatedBytes;
    entry = ended ? null : new ZipEntryInput(archive, inflater, room);
    return entry;
  }

  private static boolean isArrow(ZipEntryInput candidate) {
    String name =
        candidate.name().substring(candidate.name().lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
    for (String extension : EXTENSIONS) {
      for (String wrapper : WRAPPER_EXTENSIONS) {
        // macOS keeps the attributes of "a.arrow" in "._a.arrow".
        if (name.endsWith(extension + wrapper) && !name.startsWith("._")) {
          return true;
        }
      }
    }
    Bytes start = candidate.peek(Long.BYTES);
    return start.length() == Long.BYTES
        && (Footer.hasMagic(start, 0)
            || FeatherFooter.hasMagic(start, 0)
            || (Framing.isContinuation(start.getInt(0)) && Framing.metadataLength(start) > 0));
  }

  /**
   * Returns the current entry's name, with "/" after each folder. It is one that {@link
   * BundleWriter} accepts, so it cannot lead out of a folder that it is resolved against.
   *
   * @throws MalformedDataException if the archive gives a name such as "../x", "/x" or "C:x"; the
   *     entry can still be read
   * @throws IllegalStateException if the bundle is not at an entry
   */
  public String name() {
    return safeName(current());
  }

  private static String safeName(ZipEntryInput entry) {
    String name = SafeNames.simplify(entry.name());
    String problem = SafeNames.problemOf(name);
    if (problem != null) {
      throw new MalformedDataException("the bundle has an entry with an unsafe name: " + problem);
    }
    return name;
  }

  /**
   * Reads what is left of the current entry into a table.
   *
   * @throws ArrowException if the entry is not Arrow data, or is damaged, unsupported or over a
   *     limit
   * @throws IllegalStateException if the bundle is not at an entry
   * @throws IOException if the input cannot be read
   */
  public Table readTable() throws IOException {
    try {
      return reader().readTable();
    } catch (ArrowException e) {
      throw current().withEntryName(e);
    }
  }

  /**
   * Returns the reader of the current entry's batches. It can be used until the next call of {@code
   * next} or {@code close}, which {@linkplain BatchReader#close closes it}.
   *
   * @throws ArrowException if the entry is not Arrow data, or is damaged, unsupported or over a
   *     limit
   * @throws IllegalStateException if the bundle is not at an entry
   * @throws IOException if the input cannot be read
   */
  public BatchReader reader() throws IOException {
    ZipEntryInput content = current();
    try {
      batches = batches == null ? BatchReader.open(content, options) : batches;
      return batches;
    } catch (ArrowException e) {
      throw content.withEntryName(e);
    }
  }

  private ZipEntryInput current() {
    if (entry == null) {
      throw new IllegalStateException("the bundle is not at an entry; call next() first");
    }
    return entry;
  }

  private void closeBatches() throws IOException {
    BatchReader reader = batches;
    batches = null;
    if (reader != null) {
      reader.close();
    }
  }

  /**
   * Closes the file if this reader opened one. The caller's stream stays open.
   *
   * @throws IOException if closing the file fails
   */
  @Override
  public void close() throws IOException {
    failure = new IllegalStateException("the bundle is closed");
    entry = null;
    try (ownedFile) {
      closeBatches();
    } finally {
      inflater.end();
    }
  }
}
