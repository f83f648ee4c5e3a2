package dev.sagitta.table.internal.cast;

import dev.sagitta.internal.value.Float16;
import dev.sagitta.internal.value.Numbers;
import dev.sagitta.internal.value.ShortestDecimal;
import dev.sagitta.type.DataType;
import dev.sagitta.type.FloatType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** One width of float, and how other numbers are rounded to it. */
final class FloatFormat {
  /** Stands for a result that the fast way cannot find. No positive float has these bits. */
  static final long UNKNOWN = -1;

  /** The powers of ten that a {@code double} holds exactly. */
  private static final double[] POWERS_OF_TEN = new double[23];

  static {
    POWERS_OF_TEN[0] = 1;
    for (int i = 1; i < POWERS_OF_TEN.length; i++) {
      POWERS_OF_TEN[i] = 10 * POWERS_OF_TEN[i - 1];
    }
  }

  final int bitWidth;

  /** Every integer up to this is a float of this width. */
  final long exactIntegers;

  /** Decimals with digits below this each have a nearest float of their own. */
  final long distinctDecimals;

  private final int maxScale;

  FloatFormat(DataType type) {
    bitWidth = ((FloatType) type).bitWidth();
    exactIntegers = 1L << (bitWidth == 64 ? 53 : bitWidth == 32 ? 24 : 11);
    distinctDecimals = (long) POWERS_OF_TEN[bitWidth == 64 ? 15 : bitWidth == 32 ? 6 : 3];
    maxScale = bitWidth == 64 ? 22 : bitWidth == 32 ? 10 : 4;
  }

  /**
   * Returns ten to the power of a scale, or 0 unless this width holds that exactly. Dividing two
   * exact floats rounds correctly, so digits divided by this give a decimal's nearest float.
   */
  double divisor(int scale) {
    return scale >= 0 && scale <= maxScale ? POWERS_OF_TEN[scale] : 0;
  }

  double value(long bits) {
    return bitWidth == 64
        ? Double.longBitsToDouble(bits)
        : bitWidth == 32 ? Float.intBitsToFloat((int) bits) : Float16.toFloat((short) bits);
  }

  /** Returns the bits of the nearest float, which may be infinite. */
  long nearestBits(double value) {
    return bitWidth == 64
        ? Double.doubleToRawLongBits(value)
        : bitWidth == 32 ? Float.floatToRawIntBits((float) value) : Float16.nearestBits(value);
  }

  /** Returns the number that a finite float of this width is printed as. */
  BigDecimal printed(double value) {
    return ShortestDecimal.of(value, bitWidth < 64);
  }

  /** Returns the bits for a wider float, or throws {@link Unfit}. */
  long bitsOf(double value, RoundingMode rounding) {
    double magnitude = Math.abs(value);
    long nearest = nearestBits(magnitude);
    double kept = value(nearest);
    if (kept == magnitude || Double.isNaN(value)) {
      return nearestBits(value);
    } else if (Double.isInfinite(kept)) {
      throw Unfit.outOfRange();
    }
    // The bits of positive floats count up as their values do.
    long below = kept < magnitude ? nearest : nearest - 1;
    int side = Double.compare(magnitude - value(below), value(below + 1) - magnitude);
    return choose(below, side, value < 0, rounding);
  }

  /**
   * Returns the bits for digits that are not negative, divided by a {@link #divisor}. It returns
   * {@link #UNKNOWN} if that takes big numbers.
   */
  long bitsOf(long digits, double divisor, RoundingMode rounding) {
    if (divisor != 0 && digits <= distinctDecimals) {
      return nearestBits((double) digits / divisor);
    } else if (divisor == 0 || bitWidth != 64 || digits >= LongDecimals.LIMIT) {
      return UNKNOWN;
    }
    double nearest = LongDecimals.nearest(digits, divisor, rounding == RoundingMode.HALF_EVEN);
    return Double.isNaN(nearest) ? UNKNOWN : Double.doubleToRawLongBits(nearest);
  }

  /**
   * Returns the bits for a number, or throws {@link Unfit}. The nearest float counts as exact if it
   * loses none of the number's digits, as that of 0.1 does not.
   */
  long bitsOf(BigDecimal number, RoundingMode rounding) {
    BigDecimal magnitude = CountFormat.tamed(number).abs();
    boolean negative = number.signum() < 0;
    long nearest = nearestBits(magnitude);
    double kept = value(nearest);
    if (Double.isInfinite(kept)) {
      throw Unfit.outOfRange();
    } else if (rounding == RoundingMode.HALF_EVEN || keepsDigits(kept, magnitude)) {
      return withSign(nearest, negative);
    }
    long below = new BigDecimal(kept).compareTo(magnitude) < 0 ? nearest : nearest - 1;
    return choose(below, side(magnitude, below), negative, rounding);
  }

  private long nearestBits(BigDecimal magnitude) {
    double wide = Numbers.nearestDouble(magnitude);
    long bits = nearestBits(wide);
    if (bitWidth == 64 || value(bits) == wide || Double.isInfinite(value(bits))) {
      return bits;
    }
    // Rounding twice goes wrong where the double lies just halfway between two narrower floats.
    long below = value(bits) < wide ? bits : bits - 1;
    int side = side(magnitude, below);
    return side == 0 ? bits : side < 0 ? below : below + 1;
  }

  private boolean keepsDigits(double kept, BigDecimal number) {
    // Zeros before the point are digits that were meant, and those at the end of a fraction are
    // not.
    BigDecimal stripped = number.stripTrailingZeros();
    BigDecimal meant =
        stripped.scale() < 0 && number.scale() >= 0 ? stripped.setScale(0) : stripped;
    if ((meant.scale() != 0 || kept < exactIntegers) && printed(kept).compareTo(meant) == 0) {
      return true;
    }
    MathContext asManyDigits = new MathContext(meant.precision(), RoundingMode.HALF_EVEN);
    return new BigDecimal(kept).round(asManyDigits).compareTo(meant) == 0;
  }

  /** Compares a number with the middle between the float with these bits and the next. */
  private int side(BigDecimal magnitude, long below) {
    double above = value(below + 1);
    return Double.isInfinite(above)
        ? -1
        : magnitude
            .add(magnitude)
            .compareTo(new BigDecimal(value(below)).add(new BigDecimal(above)));
  }

  private long choose(long below, int side, boolean negative, RoundingMode rounding) {
    long bits =
        Rounding.isAwayFromZero(rounding, negative, side, (below & 1) != 0) ? below + 1 : below;
    if (Double.isInfinite(value(bits))) {
      throw Unfit.outOfRange();
    }
    return withSign(bits, negative);
  }

  long withSign(long bits, boolean negative) {
    return negative ? bits | (1L << (bitWidth - 1)) : bits;
  }
}
