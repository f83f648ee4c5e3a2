package dev.sagitta.batch.scalar;

import dev.sagitta.batch.base.FieldNode;
import dev.sagitta.internal.memory.Bytes;

/** Signed 16-bit integers. */
final class Int16Batch extends IntegerBatch {
  Int16Batch(FieldNode node, Bytes values) {
    super(node, values);
  }

  @Override
  public long stored(int index) {
    return values.shortWithin(index * Short.BYTES);
  }

  @Override
  public Object value(int index) {
    return (short) stored(index);
  }

  @Override
  public int getInt(int index) {
    requireValue(index);
    return (int) stored(index);
  }
}
