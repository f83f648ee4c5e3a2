package dev.sagitta.batch;

import dev.sagitta.internal.memory.Bytes;

/** Unsigned 16-bit integers. */
final class Uint16Batch extends IntegerBatch {
  Uint16Batch(Node node, Bytes values) {
    super(node, values);
  }

  @Override
  long stored(int index) {
    return values.getShort(index * Short.BYTES) & 0xFFFF;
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
}
