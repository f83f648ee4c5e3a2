package dev.sagitta.batch.scalar;

import dev.sagitta.batch.base.FieldNode;
import dev.sagitta.internal.memory.Bytes;

/** Unsigned 8-bit integers. */
final class Uint8Batch extends IntegerBatch {
  Uint8Batch(FieldNode node, Bytes values) {
    super(node, values);
  }

  @Override
  public long stored(int index) {
    return values.byteWithin(index) & 0xFF;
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
