package dev.sagitta.spark.internal.vector;

import dev.sagitta.table.Batch;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Text or binary values in Arrow's plain layout. */
final class BytesVector extends BatchVector {
  private final ByteBuffer offsets;

  /** A copy of the data. Spark's strings need a byte array, and a read-only buffer gives none. */
  private final byte[] data;

  BytesVector(DataType type, Batch batch) {
    super(type, batch);
    offsets = buffers.get(1);
    data = copy(buffers.get(2));
  }

  private int offset(int row) {
    return offsets.getInt(row * Integer.BYTES);
  }

  @Override
  public @Nullable UTF8String getUTF8String(int row) {
    if (isNullAt(row)) {
      return null;
    }
    int start = offset(row);
    return UTF8String.fromBytes(data, start, offset(row + 1) - start);
  }

  @Override
  public byte @Nullable [] getBinary(int row) {
    return isNullAt(row) ? null : Arrays.copyOfRange(data, offset(row), offset(row + 1));
  }
}
