package dev.sagitta.spark.internal.read;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Hands over the rows of columnar batches one by one, where Spark cannot take the batches. */
final class RowReader implements PartitionReader<InternalRow> {
  private final PartitionReader<ColumnarBatch> batches;
  private final UnsafeProjection toSparkRow;
  private Iterator<InternalRow> rows = Collections.emptyIterator();
  private @Nullable InternalRow current;

  RowReader(PartitionReader<ColumnarBatch> batches, StructType schema) {
    this.batches = batches;
    this.toSparkRow = UnsafeProjection.create(schema);
  }

  @Override
  public boolean next() throws IOException {
    while (!rows.hasNext()) {
      if (!batches.next()) {
        return false;
      }
      rows = batches.get().rowIterator();
    }
    current = toSparkRow.apply(rows.next());
    return true;
  }

  @Override
  public InternalRow get() {
    return requireNonNull(current);
  }

  @Override
  public void close() throws IOException {
    batches.close();
  }
}
