package dev.sagitta.cli;

import dev.sagitta.error.ArrowException;
import dev.sagitta.ipc.BatchFile;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.RecordBatch;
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

  LastRows(Invocation invocation, InputOpener opener) throws IOException {
    long wanted = invocation.rowCount();
    InputFile file = new InputFile(invocation.files.get(0));
    ReadOptions options = invocation.readOptions();
    long skipped = Math.max(rowsInFooter(file, options) - wanted, 0);
    long rows = 0;
    try (CommandInput input = opener.open(file, options.withRowOffset(skipped))) {
      do {
        for (RecordBatch batch = input.read(); batch != null; batch = input.read()) {
          rows = keep(batch, rows, wanted);
        }
      } while (input.nextPart());
      schema = batches.isEmpty() ? input.schema() : batches.getFirst().schema();
    }
  }

  /** Returns the rows of a file that can be counted without decoding it, and otherwise 0. */
  private static long rowsInFooter(InputFile file, ReadOptions options) throws IOException {
    if (file.isPipe()) {
      return 0;
    }
    try (BatchFile batches = BatchFile.open(file.path, options)) {
      return batches.numRows();
    } catch (ArrowException e) {
      return 0; // Either it is a stream, or reading it will report the fault.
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
    return !batches.isEmpty() && batches.getFirst().schema().equals(schema)
        ? batches.removeFirst()
        : null;
  }

  @Override
  public boolean nextPart() {
    schema = batches.isEmpty() ? schema : batches.getFirst().schema();
    return !batches.isEmpty();
  }

  @Override
  public void close() {}
}
