package dev.sagitta.batch.scalar;

import dev.sagitta.batch.base.FieldNode;
import dev.sagitta.internal.memory.Bytes;

/** Signed 32-bit integers. */
final class Int32Batch extends IntegerBatch {
  Int32Batch(FieldNode node, Bytes values) {
    super(node, values);
  }

  @Override
  public long stored(int index) {
    return values.intWithin(index * Integer.BYTES);
  }

  @Override
  public Object value(int index) {
    return (int) stored(index);
  }

  @Override
  public int getInt(int index) {
    requireValue(index);
    return (int) stored(index);
  }
}
