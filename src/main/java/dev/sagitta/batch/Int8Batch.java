package dev.sagitta.batch;

import dev.sagitta.internal.memory.Bytes;

/** Signed 8-bit integers. */
final class Int8Batch extends IntegerBatch {
  Int8Batch(Node node, Bytes values) {
    super(node, values);
  }

  @Override
  long stored(int index) {
    return values.getByte(index);
  }

  @Override
  Object value(int index) {
    return (byte) stored(index);
  }

  @Override
  public int getInt(int index) {
    requireValue(index);
    return (int) stored(index);
  }
}
