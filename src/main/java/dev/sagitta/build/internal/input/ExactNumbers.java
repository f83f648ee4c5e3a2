package dev.sagitta.build.internal.input;

import dev.sagitta.internal.value.Numbers;
import dev.sagitta.internal.value.ShortestDecimal;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Converts between the Java forms of a number, exactly or not at all. */
public final class ExactNumbers {
  private ExactNumbers() {}

  /** Returns a number as it is, a character as its code, and null for anything else. */
  public static @Nullable Number asNumber(Object value) {
    if (value instanceof Character character) {
      return (int) character;
    }
    return value instanceof Number number ? number : null;
  }

  /** Tells whether a value is a boxed byte, short, int or long. */
  public static boolean isPrimitiveInteger(Object value) {
    return value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte;
  }

  /**
   * Returns a finite number as a decimal, and null for anything else. A float or double with a
   * fraction gives the shortest digits that convert back to it.
   */
  public static @Nullable BigDecimal asDecimal(Object value) {
    if (value instanceof BigDecimal decimal) {
      return decimal;
    } else if (value instanceof BigInteger integer) {
      return new BigDecimal(integer);
    }
    Number number = asNumber(value);
    if (number == null) {
      return null;
    } else if (isPrimitiveInteger(number)) {
      return BigDecimal.valueOf(number.longValue());
    }
    double real = number.doubleValue();
    if (!Double.isFinite(real)) {
      return null;
    } else if (Numbers.isFloat(number)) {
      return real == Math.rint(real)
          ? new BigDecimal(real)
          : ShortestDecimal.of(real, number instanceof Float);
    }
    try {
      return new BigDecimal(number.toString());
    } catch (NumberFormatException e) {
      return null;
    }
  }

  /** Returns a decimal's digits at a scale, or null if that would drop some of them. */
  public static @Nullable BigInteger unscaled(BigDecimal decimal, int scale) {
    if (decimal.signum() == 0) {
      return BigInteger.ZERO;
    } else if (integerDigits(decimal) + scale <= 0) {
      return null; // Finding this out by dividing could take a billion digits.
    }
    try {
      return decimal.setScale(scale).unscaledValue();
    } catch (ArithmeticException e) {
      return null;
    }
  }

  /**
   * Counts the digits before the decimal point. Zeros after the point count as negative: 0.01 gives
   * -1.
   */
  public static long integerDigits(BigDecimal decimal) {
    return decimal.signum() == 0 ? Integer.MIN_VALUE : (long) decimal.precision() - decimal.scale();
  }
}
