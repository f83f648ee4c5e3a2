package dev.sagitta.spark.internal.vector;

import dev.sagitta.table.Batch;
import java.nio.ByteBuffer;
import org.apache.spark.sql.types.DataType;

/**
 * Booleans, numbers or counts of time, read where they lie. They have the width of Spark's type.
 */
final class FixedWidthVector extends BatchVector {
  private final ByteBuffer values;

  FixedWidthVector(DataType type, Batch batch) {
    super(type, batch);
    this.values = buffers.get(1);
  }

  @Override
  public boolean getBoolean(int row) {
    return isSet(values.get(row >>> 3), row);
  }

  @Override
  public byte getByte(int row) {
    return values.get(row);
  }

  @Override
  public short getShort(int row) {
    return values.getShort(row * Short.BYTES);
  }

  @Override
  public int getInt(int row) {
    return values.getInt(row * Integer.BYTES);
  }

  @Override
  public long getLong(int row) {
    return values.getLong(row * Long.BYTES);
  }

  @Override
  public float getFloat(int row) {
    return values.getFloat(row * Float.BYTES);
  }

  @Override
  public double getDouble(int row) {
    return values.getDouble(row * Double.BYTES);
  }
}
