package dev.sagitta.duckdb;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Converts a table's rows to the types that {@link SafeTypes} chooses, one small batch at a time.
 */
final class SafeBatches implements Iterator<RecordBatch> {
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

  Schema schema() {
    return schema;
  }

  @Override
  public boolean hasNext() {
    return row < end || batches.hasNext();
  }

  @Override
  public RecordBatch next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    } else if (row == end) {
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
