package dev.sagitta.batch.scalar;

import dev.sagitta.batch.base.FieldNode;
import dev.sagitta.internal.memory.Bytes;
import java.util.Objects;

/** Single-precision floats. */
final class Float32Batch extends FloatBatch {
  Float32Batch(FieldNode node, Bytes values) {
    super(node, values);
  }

  private float stored(int index) {
    return Float.intBitsToFloat(values.intWithin(index * Float.BYTES));
  }

  @Override
  public float getFloat(int index) {
    requireValue(index);
    return stored(index);
  }

  @Override
  public float getFloat(int index, float fill) {
    int stored = values.intWithin(Objects.checkIndex(index, length()) * Float.BYTES);
    return Float.intBitsToFloat((int) orFill(index, stored, Float.floatToRawIntBits(fill)));
  }

  @Override
  public double getDouble(int index) {
    return getFloat(index);
  }

  @Override
  public Object value(int index) {
    return stored(index);
  }

  @Override
  public boolean bulkCopy(Object array, int at) {
    if (array instanceof float[] floats) {
      values.asTemporaryBuffer().asFloatBuffer().get(floats, at, length());
      return true;
    } else if (array instanceof double[] doubles) {
      for (int i = 0; i < length(); i++) {
        doubles[at + i] = stored(i);
      }
      return true;
    }
    return false;
  }
}
