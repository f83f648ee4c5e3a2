package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;
import java.math.BigInteger;

/** Unsigned 64-bit integers. Those from 2^63 on do not fit in a {@code long}. */
final class Uint64Batch extends IntegerBatch {
  Uint64Batch(FieldNode node, Bytes values) {
    super(node, values);
  }

  @Override
  public long stored(int index) {
    return values.longWithin(index * Long.BYTES);
  }

  @Override
  public BigInteger value(int index) {
    long bits = stored(index);
    BigInteger low = BigInteger.valueOf(bits & Long.MAX_VALUE);
    return bits < 0 ? low.setBit(63) : low;
  }

  @Override
  public long getLong(int index) {
    long bits = super.getLong(index);
    if (bits < 0) {
      throw inexact(index, value(index), "long");
    }
    return bits;
  }

  @Override
  public long getLong(int index, long fill) {
    return isMarkedNull(index) ? fill : getLong(index);
  }

  @Override
  public double getDouble(int index) {
    long bits = super.getLong(index);
    // Halve the value so that it fits in a long. Keeping the lowest bit set if it was makes the
    // half round in the same direction as the whole value.
    return bits < 0 ? 2.0 * (double) ((bits >>> 1) | (bits & 1)) : (double) bits;
  }

  @Override
  public float getFloat(int index) {
    requireValue(index);
    return exactFloat(index, value(index));
  }

  @Override
  public long sortWord(int index, int depth) {
    return stored(index) ^ Long.MIN_VALUE;
  }
}
