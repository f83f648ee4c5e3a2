package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.PackedIntegers;

/** Floating-point numbers of any width. */
abstract class FloatBatch extends FixedWidthBatch {
  private static final long INFINITY = 0x7FF0000000000000L;

  FloatBatch(FieldNode node, Bytes values) {
    super(node, values, new PackedIntegers(values, node.width, true));
  }

  @Override
  public final long getLong(int index) {
    double value = getDouble(index);
    long whole = (long) value;
    // The cast clamps 2^63 to the largest long, which converts back to 2^63.
    if ((double) whole != value || whole == Long.MAX_VALUE) {
      throw inexact(index, value(index), "long");
    }
    return whole;
  }

  @Override
  public long sortWord(int index, int depth) {
    return sortWordOf(Double.doubleToRawLongBits(getDouble(index)));
  }

  /**
   * Returns the sort word for the bits of a double. Every NaN has the same, which is the greatest.
   * It has no branch, so that the JIT compiler does several in one instruction.
   */
  static long sortWordOf(long bits) {
    // Inverting the magnitude of negative numbers makes the bits order as the numbers do.
    long word = bits ^ ((bits >> 63) >>> 1);
    long ifNan = (INFINITY - (bits & Long.MAX_VALUE)) >> 63;
    return word ^ ((word ^ Long.MAX_VALUE) & ifNan);
  }
}
