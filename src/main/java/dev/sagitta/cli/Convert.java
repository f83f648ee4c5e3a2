package dev.sagitta.cli;

import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.ipc.internal.io.AtomicFile;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The commands that rewrite Arrow data as Arrow or as text: {@code convert}, {@code concat}, and
 * any with {@code --output}.
 */
final class Convert {
  private static final Path STANDARD_OUTPUT = Paths.get("/dev/stdout");

  private final Invocation invocation;
  private final StandardOutput standardOutput;
  private final StatusLine status;
  private final String target;
  private final List<OutputWrapper> wrappers;
  private final boolean toTerminal;
  private final CommandOutput output;
  private final InputOpener opener;
  private @Nullable AtomicFile openFile;

  Convert(Invocation invocation, StandardOutput standardOutput, StatusLine status) {
    this.invocation = invocation;
    this.standardOutput = standardOutput;
    this.status = status;
    target = invocation.output();
    toTerminal =
        target.equals("-") ? standardOutput.isTerminal() : leadsToTerminal(Paths.get(target));
    opener = new InputOpener(invocation, status);
    OutputName name = new OutputName(target);
    wrappers = name.wrappers;
    Option option = invocation.has(Option.TEXT_FORMAT) ? Option.TEXT_FORMAT : Option.OUTPUT_FORMAT;
    String format =
        invocation.has(option)
            ? invocation.choice(
                option, "stream", "file", "csv", "tsv", "json", "jsonl", "geojson", "markdown")
            : name.format();
    output = outputFor(format);
  }

  private CommandOutput outputFor(String format) {
    Compression compression =
        switch (invocation.choice(Option.COMPRESSION, "none", "lz4", "zstd")) {
          case "lz4" -> Compression.LZ4_FRAME;
          case "zstd" -> Compression.ZSTD;
          default -> Compression.NONE;
        };
    int batchRows =
        invocation.has(Option.BATCH_ROWS)
            ? (int) invocation.number(Option.BATCH_ROWS, 1, Integer.MAX_VALUE)
            : 0;
    if (format.equals("stream") || format.equals("file")) {
      WriteOptions options = format.equals("stream") ? WriteOptions.stream() : WriteOptions.file();
      return new IpcOutput(
          options.withCompression(compression), batchRows, PipeCopies.diskLimit(invocation));
    } else if (compression != Compression.NONE) {
      throw new UsageException(
          "--compression is for Arrow output, not "
              + format
              + "; end OUT in .gz, .zst or .lz4 to compress text");
    }
    return new TextOutput(format, invocation, toTerminal);
  }

  void run() throws IOException {
    if (invocation.command == Command.CONCAT) {
      Shards shards = new Shards(invocation.files);
      write(shards.files);
      shards.printNotes(status);
    } else {
      write(List.of(new InputFile(invocation.files.get(0))));
    }
  }

  private Parts open(List<InputFile> inputs) throws IOException {
    return invocation.command == Command.CONCAT
        ? QueriedInput.of(
            new JoinedInput(invocation, inputs, opener, this::isReadTwice), invocation)
        : opener.openRows(inputs.get(0), this::isReadTwice);
  }

  private Parts openInAskedLayouts(List<InputFile> inputs) throws IOException {
    return invocation.has(Option.PLAIN_LAYOUTS) ? new PlainInput(open(inputs)) : open(inputs);
  }

  private boolean trimsDictionaries() {
    return invocation.has(Option.TRIM_DICTIONARIES) && output instanceof IpcOutput;
  }

  private boolean isReadTwice(Schema schema) {
    return trimsDictionaries() && TrimmedInput.needsFirstPass(schema);
  }

  private void write(List<InputFile> inputs) throws IOException {
    refuseHarmfulTarget(inputs);
    try (Parts source =
        trimsDictionaries()
            ? new TrimmedInput(() -> openInAskedLayouts(inputs))
            : openInAskedLayouts(inputs)) {
      if (target.equals("-")) {
        output.write(source, standardOutput);
      } else {
        try (AtomicFile file = create(Paths.get(target))) {
          writeInWrappers(source, file.stream());
          file.commit();
        }
      }
    }
    output.printNotes(status);
  }

  private void writeInWrappers(Parts source, OutputStream destination) throws IOException {
    Deque<OutputStream> innermostFirst = new ArrayDeque<>();
    OutputStream out = destination;
    for (OutputWrapper wrapper : wrappers) {
      out = wrapper.around(out);
      innermostFirst.push(out);
    }
    output.write(source, out);
    // After a failure the wrappers stay incomplete, so that no reader takes the output as whole.
    for (OutputStream wrapper : innermostFirst) {
      wrapper.close();
    }
  }

  private void refuseHarmfulTarget(List<InputFile> inputs) throws IOException {
    Path out = target.equals("-") ? STANDARD_OUTPUT : Paths.get(target);
    boolean binary = output instanceof IpcOutput || !wrappers.isEmpty();
    if (binary && toTerminal) {
      throw new UsageException(
          "will not write binary data to a terminal; redirect it, or name a file");
    } else if (Files.isDirectory(out)) {
      throw new UsageException(target + " is a directory; name a file as OUT");
    }
    for (InputFile in : inputs) {
      if (Files.isRegularFile(in.path) && Files.exists(out) && Files.isSameFile(in.path, out)) {
        throw new UsageException(
            invocation.command == Command.CONCAT
                ? "OUT is the input " + in.label() + "; write to another file"
                : "IN and OUT are the same file; write to another, and rename that");
      }
    }
  }

  private static boolean leadsToTerminal(Path path) {
    try {
      return Terminal.isDevice(path.toRealPath().toString());
    } catch (IOException e) {
      return false; // A path that does not resolve is a new file or an unnamed pipe.
    }
  }

  /** Opens the output so that Ctrl-C leaves no temporary file behind, even while it is opened. */
  private synchronized AtomicFile create(Path path) throws IOException {
    // A pipe has no temporary file, and opening it may block, which would hold up the hook.
    if (Files.isRegularFile(path) || !Files.exists(path)) {
      Runtime.getRuntime().addShutdownHook(new Thread(this::discardOpenFile));
    }
    openFile = new AtomicFile(path);
    return openFile;
  }

  private synchronized void discardOpenFile() {
    try {
      if (openFile != null) {
        openFile.close();
      }
    } catch (IOException e) {
      status.message("cannot remove a temporary file: " + e.getMessage());
    }
  }
}
