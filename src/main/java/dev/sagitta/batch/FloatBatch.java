package dev.sagitta.batch;

import dev.sagitta.internal.memory.Bytes;

/** Floating-point numbers of any width. */
abstract class FloatBatch extends FixedWidthBatch {
  FloatBatch(Node node, Bytes values) {
    super(node, values);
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
}
