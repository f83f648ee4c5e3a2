package dev.sagitta.cli;

import dev.sagitta.ipc.Format;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.metadata.RowEdit;
import dev.sagitta.table.internal.metadata.ToolMetadata;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The last rows of an input, for {@code tail}. It holds no more batches than those rows lie in. */
final class LastRows implements Parts {
  private final Deque<RecordBatch> batches = new ArrayDeque<>();
  private Schema schema;

  LastRows(Invocation invocation, InputFile file, InputOpener opener) throws IOException {
    long wanted = invocation.rowCount();

    ReadOptions options = invocation.readOptions();
    long skipped =
        invocation.query.isEmpty() ? Math.max(rowsInFooter(file, opener, options) - wanted, 0) : 0;
    long rows = 0;
    try (Parts input =
        QueriedInput.of(opener.open(file, options.withRowOffset(skipped)), invocation)) {
      do {
        for (RecordBatch batch = input.read(); batch != null; batch = input.read()) {
          rows = keep(batch, rows, wanted);
        }
      } while (input.nextPart());
      schema = batches.isEmpty() ? input.schema() : schemaOfNext();
    }
  }

  /** Returns the rows of a file that can be counted without decoding it, and otherwise 0. */
  private static long rowsInFooter(InputFile file, InputOpener opener, ReadOptions options)
      throws IOException {
    if (!opener.canSeek(file)) {
      return 0;
    }
    try (CommandInput input = opener.open(file, options.withColumns())) {
      return input.encoding().format() == Format.FILE && input.encoding().wrapper() == null
          ? input.countRows()
          : 0;
    }
  }

  /**
   * Keeps a batch after the {@code held} rows, drops the oldest rows until no more than {@code
   * wanted} stay, and returns how many do.
   */
  private long keep(RecordBatch batch, long held, long wanted) {
    if (batch.numRows() > 0) {
      batches.addLast(batch);
    }
    long rows = held + batch.numRows();
    while (rows > wanted) {
      RecordBatch oldest = batches.removeFirst();
      int dropped = (int) Math.min(rows - wanted, oldest.numRows());
      if (dropped < oldest.numRows()) {
        batches.addFirst(oldest.slice(dropped, oldest.numRows()));
      }
      rows -= dropped;
    }
    return rows;
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public Metadata footerMetadata() {
    return Metadata.empty();
  }

  @Override
  public @Nullable RecordBatch read() {
    if (batches.isEmpty() || !schemaOfNext().equals(schema)) {
      return null;
    }
    RecordBatch batch = batches.removeFirst();
    return QueriedInput.relabelled(batch, schema, true);
  }

  /** Returns the next batch's schema, with metadata that is true of any choice of rows. */
  private Schema schemaOfNext() {
    return ToolMetadata.withRows(batches.getFirst().schema(), RowEdit.CHOSEN);
  }

  @Override
  public boolean nextPart() {
    schema = batches.isEmpty() ? schema : schemaOfNext();
    return !batches.isEmpty();
  }

  @Override
  public void close() {}
}
