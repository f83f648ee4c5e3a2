package dev.sagitta.build.internal.infer;

import dev.sagitta.build.TableBuilder;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.type.NullType;
import java.util.List;
import java.util.stream.IntStream;

/** Puts a value in the place of a column's nulls. */
public final class NullFilling {
  private NullFilling() {}

  /** Returns a table in which a column has this value for each null. */
  public static Table fill(Table table, String name, Object value, TableBuilder builder) {
    Column column = table.column(name);
    if (column.type() instanceof NullType) {
      return table.withColumn(name, builder.column(name, table, row -> value).build().column(0));
    }
    // The value is checked even if no row needs it.
    Table filler = builder.column(column.field(), List.of(value), each -> each).build();
    if (column.nullCount() == 0) {
      return table;
    }
    int length = Heap.arrayLength(column.length(), Integer.BYTES);
    int[] rows = IntStream.range(0, length).toArray();
    int first = 0;
    for (Batch each : column.batches()) {
      BaseBatch batch = BaseBatch.of(each);
      int end = batch.length();
      for (int row = batch.nextNull(0, end); row < end; row = batch.nextNull(row + 1, end)) {
        rows[first + row] = length;
      }
      first += end;
    }
    return table.withColumn(name, Table.of(List.of(column)).concat(filler).take(rows).column(0));
  }
}
