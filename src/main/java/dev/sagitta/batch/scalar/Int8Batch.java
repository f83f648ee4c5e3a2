package dev.sagitta.batch.scalar;

import dev.sagitta.batch.base.FieldNode;
import dev.sagitta.internal.memory.Bytes;

/** Signed 8-bit integers. */
final class Int8Batch extends IntegerBatch {
  Int8Batch(FieldNode node, Bytes values) {
    super(node, values);
  }

  @Override
  public long stored(int index) {
    return values.byteWithin(index);
  }

  @Override
  public Object value(int index) {
    return (byte) stored(index);
  }

  @Override
  public int getInt(int index) {
    requireValue(index);
    return (int) stored(index);
  }
}
