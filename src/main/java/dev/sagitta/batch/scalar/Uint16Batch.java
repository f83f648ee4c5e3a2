package dev.sagitta.batch.scalar;

import dev.sagitta.batch.base.FieldNode;
import dev.sagitta.internal.memory.Bytes;

/** Unsigned 16-bit integers. */
final class Uint16Batch extends IntegerBatch {
  Uint16Batch(FieldNode node, Bytes values) {
    super(node, values);
  }

  @Override
  public long stored(int index) {
    return values.shortWithin(index * Short.BYTES) & 0xFFFF;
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
