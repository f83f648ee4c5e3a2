package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.PackedIntegers;
import dev.sagitta.type.DecimalType;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Decimals: two's-complement integers of 4 to 32 bytes, with a scale in the type. */
public final class DecimalBatch extends FixedWidthBatch {
  private static final long EXACT_IN_DOUBLE = 1L << 53;
  private static final long EXACT_IN_FLOAT = 1L << 24;
  private static final int LARGEST_POWER_OF_TEN_IN_LONG = 18;
  private static final int LARGEST_EXACT_POWER_OF_TEN = 22;

  private final int scale;

  /** Ten to the power of the scale, or 0 if a {@code double} cannot hold that exactly. */
  private final double divisor;

  DecimalBatch(FieldNode node, Bytes values) {
    super(node, values, PackedIntegers.EMPTY);
    scale = ((DecimalType) node.type).scale();
    divisor = scale >= 0 && scale <= LARGEST_EXACT_POWER_OF_TEN ? Math.pow(10, scale) : 0;
  }

  private long lowWord(int index) {
    return width == Integer.BYTES
        ? values.intWithin(index * width)
        : values.longWithin(index * width);
  }

  /**
   * Tells whether a row's unscaled value fits in a {@code long}: the higher words only extend the
   * sign of the lowest.
   */
  private boolean fitsLong(int index) {
    if (width <= Long.BYTES) {
      return true;
    }
    int at = index * width;
    long sign = values.longWithin(at) >> 63;
    return values.longWithin(at + 8) == sign
        && (width == 16
            || (values.longWithin(at + 16) == sign && values.longWithin(at + 24) == sign));
  }

  @Override
  public @Nullable BigDecimal get(int index) {
    return isMarkedNull(index) ? null : value(index);
  }

  @Override
  @SuppressWarnings("unchecked") // The class was just compared.
  public <T> @Nullable T get(int index, Class<T> type) {
    return type == BigDecimal.class ? (T) get(index) : super.get(index, type);
  }

  @Override
  public BigDecimal value(int index) {
    return fitsLong(index) ? BigDecimal.valueOf(lowWord(index), scale) : largeValue(index);
  }

  private BigDecimal largeValue(int index) {
    byte[] bigEndian = new byte[width];
    for (int i = 0; i < width; i++) {
      bigEndian[width - 1 - i] = values.byteWithin(index * width + i);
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
    if (scale == 0) {
      return getUnscaled(index);
    } else if (!fitsLongArithmetic(index)) {
      return exactLong(index, value(index));
    }
    long unit = (long) divisor;
    if (lowWord(index) % unit != 0) {
      throw inexact(index, value(index), "long");
    }
    return lowWord(index) / unit;
  }

  /** Tells whether a {@code long} holds both a row's digits and ten to the power of the scale. */
  private boolean fitsLongArithmetic(int index) {
    return scale >= 0 && scale <= LARGEST_POWER_OF_TEN_IN_LONG && fitsLong(index);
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
    if (!fitsLongArithmetic(index)) {
      return exactFloat(index, value(index));
    }
    // 10^scale is 5^scale times 2^scale. Dividing a float by the power of two is exact, so only the
    // division by the power of five needs checking.
    long powerOfFive = (long) divisor >> scale;
    long quotient = lowWord(index) / powerOfFive;
    long magnitude = Math.abs(quotient);
    if (lowWord(index) % powerOfFive != 0
        || magnitude >>> Long.numberOfTrailingZeros(magnitude) >= EXACT_IN_FLOAT) {
      throw inexact(index, value(index), "float");
    }
    return Math.scalb((float) quotient, -scale);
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
    long word = values.longWithin((index + 1) * width - Long.BYTES * (depth + 1));
    return depth == 0 ? word : word ^ Long.MIN_VALUE;
  }
}
