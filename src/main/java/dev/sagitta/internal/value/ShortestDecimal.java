package dev.sagitta.internal.value;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Finds the decimal with the fewest digits that reads back as a given float. The platform cannot be
 * asked: before JDK 19, and on Android, {@code Double.toString(2e23)} is 1.9999999999999998E23.
 *
 * <p>The results are those that later JDKs specify. Of several shortest decimals, the nearest is
 * taken. Two digits count as no longer than one, because Java's notation always shows two, as in
 * 2.0.
 */
public final class ShortestDecimal {
  private static final double LOG10_OF_2 = 0.30102999566398120;

  /**
   * The powers of five that are needed for any float32, and for doubles from about 1e-45 to 1e80.
   */
  private static final BigInteger[] POWERS_OF_FIVE = new BigInteger[64];

  static {
    for (int i = 0; i < POWERS_OF_FIVE.length; i++) {
      POWERS_OF_FIVE[i] = BigInteger.valueOf(5).pow(i);
    }
  }

  private ShortestDecimal() {}

  /** Returns a double, or a float that was widened to one, in Java's notation: 0.5, 2.0E23, NaN. */
  public static String text(double value, boolean single) {
    if (value == 0 || !Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal = of(Math.abs(value), single);
    int exponent = decimal.precision() - decimal.scale() - 1;
    StringBuilder text = new StringBuilder(24).append(value < 0 ? "-" : "");
    if (exponent >= -3 && exponent < 7) {
      return text.append(decimal.toPlainString())
          .append(decimal.scale() > 0 ? "" : ".0")
          .toString();
    }
    int point = text.length() + 1;
    text.append(decimal.unscaledValue().longValue())
        .insert(point, decimal.precision() > 1 ? "." : ".0");
    return text.append('E').append(exponent).toString();
  }

  /** Returns the decimal, with no trailing zeros, for a finite double or a widened float. */
  public static BigDecimal of(double value, boolean single) {
    if (value == 0) {
      return BigDecimal.ZERO;
    }
    int fractionBits = single ? 23 : 52;
    int lowestExponent = single ? Float.MIN_EXPONENT : Double.MIN_EXPONENT;
    // The magnitude is significand * 2^power, so the next float lies 2^power above it.
    int exponent = Math.max(Math.getExponent(value), lowestExponent);
    int power = exponent - fractionBits;
    long significand = (long) Math.scalb(Math.abs(value), -power);

    // From here on, numbers count units of 10^-scale. The next float is 100 to 1,000 units away.
    int scale = 2 - (int) Math.floor(power * LOG10_OF_2);
    Units units = new Units(power - 2, scale);
    // Whatever lies less than halfway to a neighbour reads back as this float. So does the halfway
    // point itself if the significand is even. Below a power of two, the neighbour is twice as
    // near.
    boolean takesHalfway = significand % 2 == 0;
    boolean isPowerOfTwo = significand == 1L << fractionBits && exponent > lowestExponent;
    long lowest = units.floor(4 * significand - (isPowerOfTwo ? 1 : 2));
    lowest += units.wasExact && takesHalfway ? 0 : 1;
    long highest = units.floor(4 * significand + 2);
    highest -= units.wasExact && !takesHalfway ? 1 : 0;
    long digits = units.floor(4 * significand);

    // The step is the place of the last digit that is kept.
    long step = 10;
    while (digits / step >= 100 && highest - highest % (10 * step) >= lowest) {
      step *= 10;
    }
    long rest = digits % step;
    long below = digits - rest;
    boolean isTie = 2 * rest == step && units.wasExact;
    boolean aboveIsNearer = isTie ? below / step % 2 == 1 : 2 * rest >= step;
    boolean takesAbove = below < lowest || (aboveIsNearer && below + step <= highest);
    long kept = takesAbove ? below + step : below;
    for (; kept % 10 == 0; kept /= 10) {
      scale--;
    }
    return BigDecimal.valueOf(value < 0 ? -kept : kept, scale);
  }

  /**
   * Converts multiples of a power of two to multiples of a power of ten, with no rounding error.
   */
  private static final class Units {
    /** Whether the last result had no remainder. */
    boolean wasExact;

    private final int twos;
    private final int fives;

    /** Five to the power of the absolute value of {@link #fives}. */
    private final BigInteger powerOfFive;

    Units(int powerOfTwo, int scale) {
      twos = powerOfTwo + scale;
      fives = scale;
      powerOfFive =
          Math.abs(scale) < POWERS_OF_FIVE.length
              ? POWERS_OF_FIVE[Math.abs(scale)]
              : POWERS_OF_FIVE[1].pow(Math.abs(scale));
    }

    /** Returns {@code count * 2^powerOfTwo * 10^scale}, rounded down. */
    long floor(long count) {
      if (fives < 0) {
        BigInteger[] divided =
            BigInteger.valueOf(count).shiftLeft(twos).divideAndRemainder(powerOfFive);
        wasExact = divided[1].signum() == 0;
        return divided[0].longValue();
      }
      wasExact = Long.numberOfTrailingZeros(count) + twos >= 0;
      if (powerOfFive.bitLength() >= Long.SIZE) {
        return BigInteger.valueOf(count).multiply(powerOfFive).shiftLeft(twos).longValue();
      }
      // For everyday magnitudes, the product fits in two longs.
      long factor = powerOfFive.longValue();
      long low = count * factor;
      return twos >= 0
          ? low << twos
          : (Math.multiplyHigh(count, factor) << (Long.SIZE + twos)) | (low >>> -twos);
    }
  }
}
