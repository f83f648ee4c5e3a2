package dev.sagitta.cli;

import dev.sagitta.compress.Compression;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.io.AtomicFile;
import dev.sagitta.ipc.BatchWriter;
import dev.sagitta.ipc.Format;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.Metadata;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The command that rewrites Arrow data: {@code convert}. */
final class Convert {
  private static final Path STANDARD_OUTPUT = Paths.get("/dev/stdout");

  private final Invocation invocation;
  private final StandardOutput standardOutput;
  private final StatusLine status;
  private final String target;
  private final WriteOptions options;

  /** The rows of each batch, or 0 to keep the input's batches. */
  private final int batchRows;

  Convert(Invocation invocation, StandardOutput standardOutput, StatusLine status) {
    this.invocation = invocation;
    this.standardOutput = standardOutput;
    this.status = status;
    target = invocation.files.get(1);
    boolean stream =
        invocation.has(Option.IPC_FORMAT)
            ? invocation.choice(Option.IPC_FORMAT, "stream", "file").equals("stream")
            : target.equals("-") || target.endsWith(".arrows");
    Compression compression =
        switch (invocation.choice(Option.COMPRESSION, "none", "lz4", "zstd")) {
          case "lz4" -> Compression.LZ4_FRAME;
          case "zstd" -> Compression.ZSTD;
          default -> Compression.NONE;
        };
    options = (stream ? WriteOptions.stream() : WriteOptions.file()).withCompression(compression);
    batchRows =
        invocation.has(Option.BATCH_ROWS)
            ? (int) invocation.number(Option.BATCH_ROWS, 1, Integer.MAX_VALUE)
            : 0;
  }

  void run() throws IOException {
    refuseHarmfulTarget();
    try (CommandInput source = new CommandInput(invocation, invocation.readOptions(), status)) {
      if (target.equals("-")) {
        copy(source, standardOutput);
        return;
      }
      try (AtomicFile file = new AtomicFile(Paths.get(target))) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> discard(file)));
        copy(source, file.stream());
        file.commit();
      }
    }
  }

  private void refuseHarmfulTarget() throws IOException {
    Path in = CommandInput.path(invocation.files.get(0));
    Path out = target.equals("-") ? STANDARD_OUTPUT : Paths.get(target);
    if (target.equals("-") ? standardOutput.isTerminal() : leadsToTerminal(out)) {
      throw new UsageException(
          "will not write binary data to a terminal; redirect it, or name a file");
    } else if (Files.isRegularFile(in) && Files.exists(out) && Files.isSameFile(in, out)) {
      throw new UsageException("IN and OUT are the same file; write to another, and rename that");
    } else if (Files.isDirectory(out)) {
      throw new UsageException(target + " is a directory; name a file as OUT");
    }
  }

  private static boolean leadsToTerminal(Path path) {
    try {
      return Terminal.isDevice(path.toRealPath().toString());
    } catch (IOException e) {
      return false; // A path that does not resolve is a new file or an unnamed pipe.
    }
  }

  /** Leaves no temporary file behind after Ctrl-C. */
  private void discard(AtomicFile file) {
    try {
      file.close();
    } catch (IOException e) {
      status.message("cannot remove a temporary file: " + e.getMessage());
    }
  }

  private void copy(CommandInput source, OutputStream out) throws IOException {
    do {
      Metadata footer = source.footerMetadata();
      BatchWriter writer =
          BatchWriter.open(out, source.schema(), options.withFooterMetadata(footer));
      try {
        copyBatches(source, writer);
        if (options.format() == Format.FILE && source.nextPart()) {
          throw new SchemaException(
              "its streams differ in schema or metadata, which a file cannot hold; use --format stream, or choose rows with --offset and --limit");
        } else if (!source.footerMetadata().equals(footer)) {
          status.message(
              "the footer's metadata came too late to be copied; decompress the input first to keep it");
        }
        writer.finish();
      } finally {
        // After a failure this marks the output as truncated, so that no reader takes it as whole.
        writer.abort();
      }
    } while (source.nextPart());
  }

  private void copyBatches(CommandInput source, BatchWriter writer) throws IOException {
    List<RecordBatch> held = new ArrayList<>();
    int heldRows = 0;
    for (RecordBatch batch = source.read(); batch != null; batch = source.read()) {
      if (batchRows == 0) {
        writer.write(batch);
        continue;
      } else if (batch.numRows() == 0 && !batch.metadata().isEmpty()) {
        held.add(batch);
      }
      for (int from = 0; from < batch.numRows(); ) {
        int count = Math.min(batch.numRows() - from, batchRows - heldRows);
        held.add(batch.slice(from, from + count));
        from += count;
        heldRows += count;
        if (heldRows == batchRows) {
          writeJoined(held, writer);
          heldRows = 0;
        }
      }
    }
    if (!held.isEmpty()) {
      writeJoined(held, writer);
    }
  }

  /**
   * Joins the held batches into one that has the metadata of them all, writes it, and empties the
   * list.
   */
  private void writeJoined(List<RecordBatch> held, BatchWriter writer) throws IOException {
    Set<Metadata> seen = new HashSet<>();
    List<byte[]> entries = new ArrayList<>();
    for (RecordBatch batch : held) {
      Metadata metadata = seen.add(batch.metadata()) ? batch.metadata() : Metadata.empty();
      for (int i = 0; i < metadata.size(); i++) {
        entries.add(metadata.keyBytes(i));
        entries.add(metadata.valueBytes(i));
      }
    }
    Table joined = Table.of(held.get(0).schema(), held).rechunk(batchRows);
    for (RecordBatch batch : joined.numRows() == 0 ? held.subList(0, 1) : joined.batches()) {
      writer.write(batch.withMetadata(Metadata.ofBytes(entries)));
    }
    held.clear();
  }
}
