package dev.sagitta.spark.internal.vector;

import dev.sagitta.table.Batch;
import dev.sagitta.table.ChildRanges;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.jspecify.annotations.Nullable;

/** Lists of any layout, or maps. The items of a map are structs of a key and a value. */
final class ListVector extends BatchVector {
  // Arrays keep the getters small enough for the JIT compiler to inline them into Spark's loops.
  private final int[] starts;
  private final int[] sizes;
  private final ColumnVector items;

  ListVector(DataType type, Batch batch, ChildRanges ranges, ColumnVector items) {
    super(type, batch);
    this.starts = new int[batch.length()];
    this.sizes = new int[batch.length()];
    ranges.copyTo(starts, sizes);
    this.items = items;
  }

  @Override
  public @Nullable ColumnarArray getArray(int row) {
    return isNullAt(row) ? null : new ColumnarArray(items, starts[row], sizes[row]);
  }

  @Override
  public @Nullable ColumnarMap getMap(int row) {
    return isNullAt(row)
        ? null
        : new ColumnarMap(items.getChild(0), items.getChild(1), starts[row], sizes[row]);
  }
}
