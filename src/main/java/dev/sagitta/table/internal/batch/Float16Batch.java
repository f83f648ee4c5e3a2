package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.value.Float16;

/** Half-precision floats. */
final class Float16Batch extends FloatBatch {
  Float16Batch(FieldNode node, Bytes values) {
    super(node, values);
  }

  @Override
  public float getFloat(int index) {
    requireValue(index);
    return Float16.toFloat(values.shortWithin(index * Short.BYTES));
  }

  @Override
  public double getDouble(int index) {
    return getFloat(index);
  }

  @Override
  public Object value(int index) {
    return getFloat(index);
  }
}
