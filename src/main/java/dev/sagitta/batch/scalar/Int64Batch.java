package dev.sagitta.batch.scalar;

import dev.sagitta.batch.base.FieldNode;
import dev.sagitta.internal.memory.Bytes;

/** Signed 64-bit integers. */
final class Int64Batch extends IntegerBatch {
  Int64Batch(FieldNode node, Bytes values) {
    super(node, values);
  }

  @Override
  public long stored(int index) {
    return values.longWithin(index * Long.BYTES);
  }

  @Override
  public Object value(int index) {
    return stored(index);
  }
}
