package dev.sagitta.batch.scalar;

import dev.sagitta.batch.base.FieldNode;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.DecimalType;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Decimals: two's-complement integers of 4 to 32 bytes, with a scale in the type. */
final class DecimalBatch extends FixedWidthBatch {
  private static final long EXACT_IN_DOUBLE = 1L << 53;
  private static final int LARGEST_EXACT_POWER_OF_TEN = 22;

  private final int scale;
  private final double divisor;

  DecimalBatch(FieldNode node, Bytes values) {
    super(node, values);
    scale = ((DecimalType) node.type).scale();
    divisor = scale >= 0 && scale <= LARGEST_EXACT_POWER_OF_TEN ? Math.pow(10, scale) : 0;
  }

  private long lowWord(int index) {
    return width == Integer.BYTES ? values.getInt(index * width) : values.getLong(index * width);
  }

  private boolean fitsLong(int index) {
    long sign = lowWord(index) >> 63;
    for (int at = Long.BYTES; at < width; at += Long.BYTES) {
      if (values.getLong(index * width + at) != sign) {
        return false;
      }
    }
    return true;
  }

  @Override
  public BigDecimal value(int index) {
    if (fitsLong(index)) {
      return BigDecimal.valueOf(lowWord(index), scale);
    }
    byte[] bigEndian = new byte[width];
    for (int i = 0; i < width; i++) {
      bigEndian[width - 1 - i] = values.getByte(index * width + i);
    }
    return new BigDecimal(new BigInteger(bigEndian), scale);
  }

  @Override
  public long getUnscaled(int index) {
    requireValue(index);
    if (!fitsLong(index)) {
      throw inexact(index, value(index).unscaledValue(), "long");
    }
    return lowWord(index);
  }

  @Override
  public long getLong(int index) {
    requireValue(index);
    return scale == 0 ? getUnscaled(index) : exactLong(index, value(index));
  }

  @Override
  public double getDouble(int index) {
    requireValue(index);
    long unscaled = lowWord(index);
    // Dividing two exact doubles rounds correctly. So does parsing; BigDecimal.doubleValue does not
    // before JDK 21.
    return divisor != 0
            && unscaled > -EXACT_IN_DOUBLE
            && unscaled < EXACT_IN_DOUBLE
            && fitsLong(index)
        ? (double) unscaled / divisor
        : Double.parseDouble(value(index).toString());
  }

  @Override
  public float getFloat(int index) {
    requireValue(index);
    return exactFloat(index, value(index));
  }

  @Override
  @Nullable String specViolation(int index) {
    int precision = ((DecimalType) type()).precision();
    return value(index).precision() > precision ? "has more than " + precision + " digits" : null;
  }

  @Override
  public long sortWord(int index, int depth) {
    if (width == Integer.BYTES) {
      return lowWord(index);
    }
    // Only the highest word has a sign.
    long word = values.getLong((index + 1) * width - Long.BYTES * (depth + 1));
    return depth == 0 ? word : word ^ Long.MIN_VALUE;
  }
}
