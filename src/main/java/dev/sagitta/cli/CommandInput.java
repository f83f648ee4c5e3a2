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
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A command's input, as a series of parts. A part is either a file, or a run of consecutive streams
 * that have the same schema and metadata.
 */
final class CommandInput implements BatchSource, Progress {
  private static final String FILE_MAGIC = "ARROW1";
  private static final String FEATHER_V1_MAGIC = "FEA1";

  /**
   * How a file starts if a continuation marker follows its magic. Such a file can be read in order,
   * as a stream is.
   */
  private static final String STREAMABLE_FILE = FILE_MAGIC + "\0\0\u00FF\u00FF\u00FF\u00FF";

  private final StatusLine status;
  private final InputFile input;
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

  /** Opens the first input that the command line names. */
  CommandInput(Invocation invocation, ReadOptions options, StatusLine status) throws IOException {
    this(invocation, new InputFile(invocation.files.get(0)), options, status);
  }

  CommandInput(Invocation invocation, InputFile input, ReadOptions options, StatusLine status)
      throws IOException {
    this.status = status;
    this.input = input;
    status.setInput(input);
    skipsRows = invocation.has(Option.OFFSET);
    ReadOptions reporting = options.withProgress(status.isTerminal() ? this : null);
    if (!input.isStandardInput() && Files.isDirectory(input.path)) {
      throw new IOException(input.name + ": is a directory; concat joins the files of one");
    } else if (!input.isPipe()) {
      file = input.path;
      reader = BatchReader.open(file, reporting);
    } else {
      InputStream in = new BufferedInputStream(input.openPipe());
      file = needsFooterFirst(in, invocation.command) ? input.copyOf(in).path : null;
      reader = file == null ? BatchReader.open(in, reporting) : BatchReader.open(file, reporting);
    }
    size = file == null ? -1 : Files.size(file);
    progressTotal = reader.encoding().wrapper() == null ? size : -1;
    schema = reader.schema();
    footerMetadata = reader.footerMetadata();
    skipPartsBeforeOffset();
  }

  /** Tells whether a pipe holds a file that cannot be used before its end has arrived. */
  private static boolean needsFooterFirst(InputStream in, Command command) throws IOException {
    StringBuilder start = new StringBuilder();
    in.mark(STREAMABLE_FILE.length());
    for (int b = 0; start.length() < STREAMABLE_FILE.length() && b >= 0; start.append((char) b)) {
      b = in.read();
    }
    in.reset();
    return start.indexOf(FEATHER_V1_MAGIC) == 0
        || (start.indexOf(FILE_MAGIC) == 0
            && (command.writesArrow() || !STREAMABLE_FILE.contentEquals(start)));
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

  @Override
  public Schema schema() {
    return schema;
  }

  /**
   * Returns the part's footer metadata. That of a piped file is known only after its last batch.
   */
  @Override
  public Metadata footerMetadata() {
    return encoding().format() == Format.FILE ? reader.footerMetadata() : footerMetadata;
  }

  /** Returns how many streams the part has had so far. */
  long streams() {
    return streams;
  }

  @Override
  public @Nullable RecordBatch read() throws IOException {
    status.setInput(input);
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
   * Moves on to the next part of an input whose rows are all skipped, and tells whether there is
   * one.
   */
  boolean skipToNextPart() throws IOException {
    return encoding().format() == Format.STREAM && read() == null && nextPart();
  }

  @Override
  public boolean nextPart() {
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
