package dev.sagitta.batch;

import dev.sagitta.internal.memory.Bytes;

/** Signed 32-bit integers. */
final class Int32Batch extends IntegerBatch {
  Int32Batch(Node node, Bytes values) {
    super(node, values);
  }

  @Override
  long stored(int index) {
    return values.getInt(index * Integer.BYTES);
  }

  @Override
  Object value(int index) {
    return (int) stored(index);
  }

  @Override
  public int getInt(int index) {
    requireValue(index);
    return (int) stored(index);
  }

  @Override
  public int getInt(int index, int fill) {
    return (int) getLong(index, fill);
  }
}
