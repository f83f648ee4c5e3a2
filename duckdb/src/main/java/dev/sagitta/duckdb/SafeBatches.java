package dev.sagitta.duckdb;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.Column;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Converts a table's rows to the types that {@link SafeTypes} chooses, one small batch at a time.
 */
final class SafeBatches implements BatchSource<RuntimeException> {
  /**
   * The rows that DuckDB scans at once. In a longer batch, DuckDB 1.4 misplaces a union's type ids.
   */
  private static final int VECTOR_ROWS = 2048;

  private final Schema schema;
  private final Iterator<RecordBatch> batches;
  private List<SafeRows.Source> columns = List.of();
  private int row;
  private int end;

  SafeBatches(Table table) {
    this.schema = SafeTypes.of(table.schema());
    this.batches = table.batches().stream().filter(batch -> batch.numRows() > 0).iterator();
  }

  /** Converts a column, and hands over each of its batches. */
  static void forEach(Column column, Consumer<Batch> action) {
    SafeBatches batches = new SafeBatches(Table.of(List.of(column)));
    for (RecordBatch batch = batches.read(); batch != null; batch = batches.read()) {
      action.accept(batch.column(0));
    }
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public @Nullable RecordBatch read() {
    if (row == end) {
      if (!batches.hasNext()) {
        return null;
      }
      open(batches.next());
    }
    RecordBatch taken = take(Math.min(VECTOR_ROWS, end - row));
    row += taken.numRows();
    return taken;
  }

  private void open(RecordBatch batch) {
    batch.validate(Validation.FULL);
    columns = mapColumns(i -> SafeRows.of(batch.column(i), schema.field(i).type()));
    row = 0;
    end = batch.numRows();
  }

  /**
   * Converts the next {@code count} rows, or fewer if they do not fit a batch. That happens when a
   * dictionary or a run repeats a large value.
   */
  private RecordBatch take(int count) {
    int[] rows = IntStream.range(row, row + count).toArray();
    try {
      List<Batch> taken = mapColumns(i -> columns.get(i).take(rows));
      return RecordBatch.of(schema, count, taken);
    } catch (LimitExceededException e) {
      if (count == 1) {
        throw e;
      }
      return take(count / 2);
    }
  }

  private <T> List<T> mapColumns(IntFunction<T> work) {
    List<T> results = new ArrayList<>();
    for (int i = 0; i < schema.size(); i++) {
      try {
        results.add(work.apply(i));
      } catch (ArrowException e) {
        throw e.orAt(ErrorPlace.ofColumn(schema.field(i).name()));
      } catch (OutOfMemoryError e) {
        throw new LimitExceededException("the heap has no room for the decoded values", e)
            .orAt(ErrorPlace.ofColumn(schema.field(i).name()));
      }
    }
    return results;
  }
}
