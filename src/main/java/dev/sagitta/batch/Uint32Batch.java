package dev.sagitta.batch;

import dev.sagitta.internal.memory.Bytes;

/** Unsigned 32-bit integers. */
final class Uint32Batch extends IntegerBatch {
  Uint32Batch(Node node, Bytes values) {
    super(node, values);
  }

  @Override
  long stored(int index) {
    return values.getInt(index * Integer.BYTES) & 0xFFFFFFFFL;
  }

  @Override
  Object value(int index) {
    return stored(index);
  }
}
