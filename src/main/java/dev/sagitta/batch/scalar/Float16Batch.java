package dev.sagitta.batch.scalar;

import dev.sagitta.batch.base.FieldNode;
import dev.sagitta.internal.memory.Bytes;

/** Half-precision floats: a sign, 5 bits of exponent and 10 of fraction. */
final class Float16Batch extends FloatBatch {
  Float16Batch(FieldNode node, Bytes values) {
    super(node, values);
  }

  @Override
  public float getFloat(int index) {
    requireValue(index);
    int bits = values.getShort(index * Short.BYTES);
    int exponent = (bits >> 10) & 0x1F;
    int fraction = bits & 0x3FF;
    int widened = exponent == 0x1F ? 0xFF : exponent - 15 + 127;
    float magnitude =
        exponent == 0
            ? fraction * 0x1p-24f
            : Float.intBitsToFloat((widened << 23) | (fraction << 13));
    return bits < 0 ? -magnitude : magnitude;
  }

  @Override
  public double getDouble(int index) {
    return getFloat(index);
  }

  @Override
  public Object value(int index) {
    return getFloat(index);
  }
}
