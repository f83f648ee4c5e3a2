package dev.sagitta.batch.scalar;

import dev.sagitta.batch.base.FieldNode;
import dev.sagitta.internal.memory.Bytes;

/** Unsigned 32-bit integers. */
final class Uint32Batch extends IntegerBatch {
  Uint32Batch(FieldNode node, Bytes values) {
    super(node, values);
  }

  @Override
  public long stored(int index) {
    return values.intWithin(index * Integer.BYTES) & 0xFFFFFFFFL;
  }

  @Override
  public Object value(int index) {
    return stored(index);
  }
}
