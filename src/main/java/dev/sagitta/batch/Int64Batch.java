package dev.sagitta.batch;

import dev.sagitta.internal.memory.Bytes;

/** Signed 64-bit integers. */
final class Int64Batch extends IntegerBatch {
  Int64Batch(Node node, Bytes values) {
    super(node, values);
  }

  @Override
  long stored(int index) {
    return values.getLong(index * Long.BYTES);
  }

  @Override
  Object value(int index) {
    return stored(index);
  }
}
