package dev.sagitta.cli;

import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.Format;
import dev.sagitta.ipc.Progress;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.internal.metadata.RowEdit;
import dev.sagitta.type.Schema;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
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
  private final Set<InputFile> spentPipes = new HashSet<>();

  InputOpener(Invocation invocation, StatusLine status) {
    this.invocation = invocation;
    this.status = status;
    this.copier = new PipeCopies(invocation);
  }

  /** Opens the first input that the command line names. */
  CommandInput open(ReadOptions options) throws IOException {
    return open(new InputFile(invocation.files.get(0)), options);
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
    if (copy != null) {
      // No other program knows of the copy, so it cannot change while it is mapped.
      return openFile(input, copy, options.withMapAbove(0));
    } else if (!input.isStandardInput() && Files.isDirectory(input.path)) {
      throw new IOException(input.name + ": is a directory; concat joins the files of one");
    } else if (!input.isPipe()) {
      return openFile(input, input.path, options);
    } else if (!spentPipes.add(input)) {
      throw new IOException(
          input.label()
              + ": a later stream of this pipe must be read twice; save it to a file first");
    }
    InputStream in = new BufferedInputStream(input.openPipe());
    if (canBeReadInOrder(in)) {
      // The schema is read before anything is copied, so that other data is refused at once.
      in.mark(invocation.command.needsMetadataFirst() ? Integer.MAX_VALUE : 0);
      BatchReader reader = BatchReader.open(in, new ProgressReport(status).attachTo(options));
      if (!needsFooterFirst(reader) && !isReadTwice.test(reader.schema())) {
        in.mark(0);
        return started(new CommandInput(input, reader, -1, status));
      }
      reader.close();
      in.reset();
      in.mark(0);
    }
    copies.put(input, copier.copy(in));
    return open(input, options);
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
    return reader.encoding().format() == Format.FILE && invocation.command.needsMetadataFirst();
  }

  private CommandInput openFile(InputFile input, Path file, ReadOptions options)
      throws IOException {
    long size = Files.size(file);
    ProgressReport progress = new ProgressReport(status);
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
    long totalBytes = -1;

    ProgressReport(StatusLine status) {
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
