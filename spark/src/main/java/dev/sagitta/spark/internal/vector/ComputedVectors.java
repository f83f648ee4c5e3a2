package dev.sagitta.spark.internal.vector;

import dev.sagitta.table.Batch;
import java.util.function.ObjIntConsumer;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.vectorized.ColumnVector;

/**
 * Fills one of Spark's own vectors row by row, for types that Spark stores differently from Arrow.
 */
public final class ComputedVectors {
  private ComputedVectors() {}

  /** Copies a batch's nulls, and calls {@code putValue} for each other row. */
  public static ColumnVector of(
      DataType type, Batch batch, ObjIntConsumer<OnHeapColumnVector> putValue) {
    OnHeapColumnVector vector = new OnHeapColumnVector(batch.length(), type);
    for (int row = 0; row < batch.length(); row++) {
      if (batch.isNull(row)) {
        vector.putNull(row);
      } else {
        putValue.accept(vector, row);
      }
    }
    return vector;
  }
}
