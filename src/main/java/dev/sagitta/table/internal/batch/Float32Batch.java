package dev.sagitta.table.internal.batch;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import java.util.Objects;

/** Single-precision floats. */
final class Float32Batch extends FloatBatch {
  Float32Batch(FieldNode node, Bytes values) {
    super(node, values);
  }

  /** Returns the stored bits of a row that is in range, whether the row is null or not. */
  private int storedBits(int index) {
    return values.readsArray()
        ? values.intWithinArray(index * Float.BYTES)
        : values.intWithinBuffer(index * Float.BYTES);
  }

  @Override
  public int validityBit(int index) {
    Bitmap bits = requireNonNull(validity);
    return bits.hasArray() ? bits.bitWithinArray(index) : bits.bitWithinBuffer(index);
  }

  private float stored(int index) {
    return Float.intBitsToFloat(storedBits(index));
  }

  @Override
  public float getFloat(int index) {
    requireValue(index);
    return stored(index);
  }

  @Override
  public float getFloat(int index, float fill) {
    int stored = storedBits(Objects.checkIndex(index, length()));
    return Float.intBitsToFloat((int) orFill(index, stored, Float.floatToRawIntBits(fill)));
  }

  @Override
  public double getDouble(int index) {
    return getFloat(index);
  }

  @Override
  public Object value(int index) {
    return stored(index);
  }
}
