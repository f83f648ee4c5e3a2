package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.PackedIntegers;

/** Floating-point numbers of any width. */
abstract class FloatBatch extends FixedWidthBatch {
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
    long bits = Double.doubleToLongBits(getDouble(index));
    // Inverting the magnitude of negative numbers makes the bits order as the numbers do.
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }
}
