package dev.sagitta.cli;

import static java.util.Objects.requireNonNull;

import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.Format;
import dev.sagitta.ipc.Progress;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.ipc.internal.http.Download;
import dev.sagitta.ipc.internal.read.ReadSettings;
import dev.sagitta.table.internal.metadata.RowEdit;
import dev.sagitta.type.Schema;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Opens a command's inputs. A pipe is read as it arrives where that will do, and is otherwise
 * copied to a temporary file.
 */
final class InputOpener {
  private static final String FILE_MAGIC = "ARROW1";
  private static final String FEATHER_V1_MAGIC = "FEA1";

  /**
   * How a file starts if a continuation marker follows its magic. Such a file can be read in order,
   * as a stream is.
   */
  private static final String STREAMABLE_FILE = FILE_MAGIC + "\0\0\u00FF\u00FF\u00FF\u00FF";

  private final Invocation invocation;
  private final StatusLine status;
  private final PipeCopies copier;
  private final Map<InputFile, Path> copies = new HashMap<>();
  private final Map<InputFile, Download> downloads = new HashMap<>();
  private final Set<InputFile> spentPipes = new HashSet<>();

  InputOpener(Invocation invocation, StatusLine status) {
    this.invocation = invocation;
    this.status = status;
    this.copier = new PipeCopies(invocation);
  }

  /** Opens an input, and gives the rows that the command line asks for. */
  Parts openRows(InputFile input, Predicate<Schema> isReadTwice) throws IOException {
    return invocation.command == Command.TAIL
        ? new LastRows(invocation, input, this)
        : QueriedInput.of(open(input, invocation.readOptions(), isReadTwice), invocation);
  }

  /** Tells whether an input can be read at any position, and as often as needed. */
  boolean canSeek(InputFile input) throws IOException {
    return input.address != null ? download(input, input.address).canSeek() : !input.isPipe();
  }

  /** An address is asked for once, so that every reading of it gives the same bytes or an error. */
  private Download download(InputFile input, URI address) throws IOException {
    if (!downloads.containsKey(input)) {
      status.setInput(input);
      downloads.put(input, ReadSettings.of(invocation.readOptionsForAll()).download(address));
    }
    return requireNonNull(downloads.get(input));
  }

  /** Opens an input that will not be opened again. */
  CommandInput open(InputFile input, ReadOptions options) throws IOException {
    return open(input, options, schema -> false);
  }

  /** Opens an input, so that it can be opened again if its first schema passes a test. */
  CommandInput open(InputFile input, ReadOptions options, Predicate<Schema> isReadTwice)
      throws IOException {
    status.setInput(input);
    Path copy = copies.get(input);
    Download download = input.address == null ? null : download(input, input.address);
    long size = download == null ? -1 : download.size();
    if (copy != null) {
      // No other program knows of the copy, so it cannot change while it is mapped.
      return openFile(input, copy, options.withMapAbove(0));
    } else if (input.isDirectory()) {
      throw new IOException(input.name + ": is a directory; concat joins the files of one");
    } else if (download != null && download.canSeek()) {
      return started(
          new CommandInput(
              input,
              BatchReader.open(
                  download.input(), new ProgressReport(status, size).attachTo(options)),
              size,
              status));
    } else if (download == null && !input.isPipe()) {
      return openFile(input, input.path, options);
    } else if (!spentPipes.add(input)) {
      throw new IOException(
          input.label()
              + ": a later stream of this pipe must be read twice; save it to a file first");
    }
    InputStream in =
        new BufferedInputStream(download == null ? input.openPipe() : download.stream());
    if (invocation.impliesInput && isEmpty(in)) {
      throw invocation.wrongFiles(List.of());
    }
    if (canBeReadInOrder(in)) {
      // The schema is read before anything is copied, so that other data is refused at once.
      in.mark(invocation.needsMetadataFirst() ? Integer.MAX_VALUE : 0);
      ProgressReport progress = new ProgressReport(status, -1);
      BatchReader reader = BatchReader.open(in, progress.attachTo(options));
      progress.totalBytes = reader.encoding().wrapper() == null ? size : -1;
      if (!needsFooterFirst(reader) && !isReadTwice.test(reader.schema())) {
        in.mark(0);
        return started(new CommandInput(input, reader, size, status));
      }
      reader.close();
      in.reset();
      in.mark(0);
    }
    copies.put(
        input,
        copier.copy(
            in, status.isTerminal() ? new ProgressReport(status, size) : (bytes, rows) -> {}));
    return open(input, options);
  }

  private static boolean isEmpty(InputStream in) throws IOException {
    in.mark(1);
    boolean isEmpty = in.read() < 0;
    in.reset();
    return isEmpty;
  }

  private static boolean canBeReadInOrder(InputStream in) throws IOException {
    StringBuilder start = new StringBuilder();
    in.mark(STREAMABLE_FILE.length());
    for (int b = 0; start.length() < STREAMABLE_FILE.length() && b >= 0; start.append((char) b)) {
      b = in.read();
    }
    in.reset();
    return start.indexOf(FILE_MAGIC) == 0
        ? STREAMABLE_FILE.contentEquals(start)
        : start.indexOf(FEATHER_V1_MAGIC) != 0;
  }

  private boolean needsFooterFirst(BatchReader reader) {
    return reader.encoding().format() == Format.FILE && invocation.needsMetadataFirst();
  }

  private CommandInput openFile(InputFile input, Path file, ReadOptions options)
      throws IOException {
    long size = Files.size(file);
    ProgressReport progress = new ProgressReport(status, -1);
    BatchReader reader = BatchReader.open(file, progress.attachTo(options));
    CommandInput opened = new CommandInput(input, reader, size, status);
    if (reader.encoding().wrapper() == null) {
      progress.totalBytes = size;
    } else if (needsFooterFirst(reader)) {
      // A compressed file is read in order, so only a first pass can reach its footer.
      try (BatchReader ahead = BatchReader.open(file, CommandInput.withoutRows(options))) {
        ahead.nextStream();
        opened.useFooterOf(
            ahead, RowEdit.range(invocation.rowOffset(), invocation.rowLimit(), RowEdit.UNKNOWN));
      }
    }
    return started(opened);
  }

  private CommandInput started(CommandInput input) throws IOException {
    if (invocation.has(Option.OFFSET)) {
      input.skipEmptyParts();
    }
    return input;
  }

  /** Passes a reader's progress on to the status line. */
  private static final class ProgressReport implements Progress {
    private final StatusLine status;

    /** It stays -1 for a pipe, and for a compressed file, whose reader counts other bytes. */
    long totalBytes;

    ProgressReport(StatusLine status, long totalBytes) {
      this.totalBytes = totalBytes;
      this.status = status;
    }

    ReadOptions attachTo(ReadOptions options) {
      return options.withProgress(status.isTerminal() ? this : null);
    }

    @Override
    public void update(long bytes, long rows) {
      status.progress(StatusLine.now(), bytes, totalBytes, rows);
    }
  }
}
