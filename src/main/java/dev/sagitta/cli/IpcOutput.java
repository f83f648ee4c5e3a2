package dev.sagitta.cli;

import dev.sagitta.error.SchemaException;
import dev.sagitta.ipc.BatchWriter;
import dev.sagitta.ipc.Format;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.ipc.internal.io.DeferrableOutput;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.type.Metadata;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Writes a command's input as an Arrow stream or file, with the batch size that was asked for. */
final class IpcOutput implements CommandOutput {
  private final WriteOptions options;

  /** The rows of each batch, or 0 to keep the input's batches. */
  private final int batchRows;

  /** How much of a file may wait on disk until its dictionaries are complete. */
  private final long diskLimit;

  IpcOutput(WriteOptions options, int batchRows, long diskLimit) {
    this.options = options;
    this.batchRows = batchRows;
    this.diskLimit = diskLimit;
  }

  @Override
  public void write(Parts source, OutputStream out) throws IOException {
    do {
      Metadata footer = source.footerMetadata();
      BatchWriter writer =
          BatchWriter.open(
              DeferrableOutput.of(out, diskLimit),
              source.schema(),
              options.withFooterMetadata(footer));
      try {
        copyBatches(source, writer);
        if (options.format() == Format.FILE && source.nextPart()) {
          throw new SchemaException(
              "its streams differ in schema or metadata, which a file cannot hold; use --format stream, or choose rows with --offset and --limit");
        }
        writer.finish();
      } finally {
        // After a failure this marks the output as truncated, so that no reader takes it as whole.
        writer.abort();
      }
    } while (source.nextPart());
  }

  private void copyBatches(Parts source, BatchWriter writer) throws IOException {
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
        held.add(part(batch, from, from + count));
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

  /** Returns some rows of a batch. Unlike a slice, they keep the unused values of dictionaries. */
  private static RecordBatch part(RecordBatch batch, int from, int to) {
    List<Batch> columns = new ArrayList<>();
    for (int i = 0; i < batch.numCols(); i++) {
      columns.add(BaseBatch.of(batch.column(i)).part(from, to));
    }
    return RecordBatch.of(batch.schema(), to - from, columns).withMetadata(batch.metadata());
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
