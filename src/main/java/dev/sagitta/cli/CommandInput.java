package dev.sagitta.cli;

import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.Encoding;
import dev.sagitta.ipc.Format;
import dev.sagitta.ipc.Progress;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import org.jspecify.annotations.Nullable;

/**
 * A command's input, as a series of parts. A part is either a file, or a run of consecutive streams
 * that have the same schema and metadata.
 */
final class CommandInput implements Closeable, Progress {
  private static final Path STANDARD_INPUT = Paths.get("/dev/stdin");
  private static final String FILE_MAGIC = "ARROW1";

  /**
   * How a file starts if a continuation marker follows its magic. Such a file can be read in order,
   * as a stream is.
   */
  private static final String STREAMABLE_FILE = FILE_MAGIC + "\0\0\u00FF\u00FF\u00FF\u00FF";

  private final StatusLine status;
  private final boolean skipsRows;
  private final @Nullable Path file;
  private final long size;
  private final BatchReader reader;
  private long progressTotal;
  private Schema schema;
  private Metadata footerMetadata;
  private long streams = 1;
  private boolean partEnded;
  private boolean inputEnded;
  private @Nullable RecordBatch peekedBatch;

  CommandInput(Invocation invocation, ReadOptions options, StatusLine status) throws IOException {
    this.status = status;
    skipsRows = invocation.has(Option.OFFSET);
    ReadOptions reporting = options.withProgress(Terminal.isTerminal(Terminal.ERROR) ? this : null);
    String name = invocation.files.get(0);
    Path path = path(name);
    boolean standard = name.equals("-");
    if (standard && Terminal.isTerminal(Terminal.INPUT)) {
      throw new UsageException("standard input is a terminal; pipe Arrow data in, or name a file");
    } else if (!standard && Files.isDirectory(path)) {
      throw new IOException(name + ": is a directory");
    }
    FileInputStream stdin = new FileInputStream(FileDescriptor.in);
    if (standard
        ? Files.isRegularFile(path) && stdin.getChannel().position() == 0
        : !isPipe(path)) {
      file = path;
      reader = BatchReader.open(path, reporting);
    } else {
      InputStream in = new BufferedInputStream(standard ? stdin : new FileInputStream(name));
      file = needsFooterFirst(in, invocation.command) ? copyToTemporaryFile(in) : null;
      reader = file == null ? BatchReader.open(in, reporting) : BatchReader.open(file, reporting);
    }
    size = file == null ? -1 : Files.size(file);
    progressTotal = reader.encoding().wrapper() == null ? size : -1;
    schema = reader.schema();
    footerMetadata = reader.footerMetadata();
    skipPartsBeforeOffset();
  }

  /** Returns the path of an input. For {@code -} that is /dev/stdin, which not every system has. */
  static Path path(String name) {
    return name.equals("-") ? STANDARD_INPUT : Paths.get(name);
  }

  private static boolean isPipe(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path);
  }

  /** Tells whether a pipe holds a file that cannot be used before its end has arrived. */
  private static boolean needsFooterFirst(InputStream in, Command command) throws IOException {
    StringBuilder start = new StringBuilder();
    in.mark(STREAMABLE_FILE.length());
    for (int b = 0; start.length() < STREAMABLE_FILE.length() && b >= 0; start.append((char) b)) {
      b = in.read();
    }
    in.reset();
    return start.indexOf(FILE_MAGIC) == 0
        && (command == Command.CONVERT || !STREAMABLE_FILE.contentEquals(start));
  }

  private Path copyToTemporaryFile(InputStream in) throws IOException {
    Path copy = Files.createTempFile("sagitta-", ".arrow");
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        out.write(buffer, 0, count);
      }
    }
    return copy;
  }

  private void skipPartsBeforeOffset() throws IOException {
    if (skipsRows) {
      do {
        peekedBatch = read();
      } while (peekedBatch == null && nextPart());
    }
  }

  @Override
  public void update(long bytes, long rows) {
    status.progress(StatusLine.now(), bytes, progressTotal, rows);
  }

  /** Returns the input's size in bytes, or -1 for a pipe. */
  long size() {
    return size;
  }

  Encoding encoding() {
    return reader.encoding();
  }

  Schema schema() {
    return schema;
  }

  /**
   * Returns the part's footer metadata. That of a piped file is known only after its last batch.
   */
  Metadata footerMetadata() {
    return encoding().format() == Format.FILE ? reader.footerMetadata() : footerMetadata;
  }

  /** Returns how many streams the part has had so far. */
  long streams() {
    return streams;
  }

  /** Returns the part's next batch, or null at its end. */
  @Nullable RecordBatch read() throws IOException {
    RecordBatch batch = peekedBatch;
    peekedBatch = null;
    while (batch == null && !partEnded) {
      batch = reader.read();
      if (batch == null) {
        inputEnded = !reader.nextStream();
        partEnded =
            inputEnded
                || !reader.schema().equals(schema)
                || !reader.footerMetadata().equals(footerMetadata);
        streams += partEnded ? 0 : 1;
      }
    }
    return batch;
  }

  /**
   * Moves to the next part once {@link #read} has returned null, and tells whether there is one.
   */
  boolean nextPart() {
    if (inputEnded) {
      return false;
    }
    partEnded = false;
    streams = 1;
    schema = reader.schema();
    footerMetadata = reader.footerMetadata();
    return true;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
