package dev.sagitta.table.internal.batch;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import java.util.Objects;

/** Double-precision floats. */
final class Float64Batch extends FloatBatch {
  Float64Batch(FieldNode node, Bytes values) {
    super(node, values);
  }

  /** Returns the stored bits of a row that is in range, whether the row is null or not. */
  private long storedBits(int index) {
    return values.readsArray()
        ? values.longWithinArray(index * Double.BYTES)
        : values.longWithinBuffer(index * Double.BYTES);
  }

  @Override
  public int validityBit(int index) {
    Bitmap bits = requireNonNull(validity);
    return bits.hasArray() ? bits.bitWithinArray(index) : bits.bitWithinBuffer(index);
  }

  @Override
  public double getDouble(int index) {
    requireValue(index);
    return Double.longBitsToDouble(storedBits(index));
  }

  @Override
  public double getDouble(int index, double fill) {
    long stored = storedBits(Objects.checkIndex(index, length()));
    return Double.longBitsToDouble(orFill(index, stored, Double.doubleToRawLongBits(fill)));
  }

  @Override
  public float getFloat(int index) {
    double value = getDouble(index);
    if ((double) (float) value != value && !Double.isNaN(value)) {
      throw inexact(index, value, "float");
    }
    return (float) value;
  }

  @Override
  public Object value(int index) {
    return getDouble(index);
  }
}
