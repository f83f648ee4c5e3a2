package dev.sagitta.batch.scalar;

import dev.sagitta.batch.base.FieldNode;
import dev.sagitta.internal.memory.Bytes;
import java.util.Objects;

/** Double-precision floats. */
final class Float64Batch extends FloatBatch {
  Float64Batch(FieldNode node, Bytes values) {
    super(node, values);
  }

  @Override
  public double getDouble(int index) {
    requireValue(index);
    return Double.longBitsToDouble(values.longWithin(index * Double.BYTES));
  }

  @Override
  public double getDouble(int index, double fill) {
    long stored = values.longWithin(Objects.checkIndex(index, length()) * Double.BYTES);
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

  @Override
  public boolean bulkCopy(Object array, int at) {
    if (!(array instanceof double[] doubles)) {
      return false;
    }
    values.asTemporaryBuffer().asDoubleBuffer().get(doubles, at, length());
    return true;
  }
}
