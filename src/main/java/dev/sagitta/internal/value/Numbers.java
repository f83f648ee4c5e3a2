package dev.sagitta.internal.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Exact conversions between Java's number classes. */
public final class Numbers {
  private Numbers() {}

  /** Returns the wrapper class of a primitive number or boolean, and any other class as it is. */
  public static Class<?> boxed(Class<?> type) {
    if (!type.isPrimitive()) {
      return type;
    } else if (type == int.class) {
      return Integer.class;
    } else if (type == long.class) {
      return Long.class;
    } else if (type == double.class) {
      return Double.class;
    } else if (type == float.class) {
      return Float.class;
    } else if (type == short.class) {
      return Short.class;
    } else if (type == byte.class) {
      return Byte.class;
    }
    return type == boolean.class ? Boolean.class : type == char.class ? Character.class : type;
  }

  /** Returns the same number as a decimal, or null for NaN and the infinities. */
  public static @Nullable BigDecimal toDecimal(Number number) {
    if (number instanceof BigDecimal decimal) {
      return decimal;
    } else if (number instanceof BigInteger integer) {
      return new BigDecimal(integer);
    } else if (isFloat(number)) {
      return Double.isFinite(number.doubleValue()) ? new BigDecimal(number.doubleValue()) : null;
    }
    return BigDecimal.valueOf(number.longValue());
  }

  /** Returns the same number as an integer, or null if it is not whole. */
  public static @Nullable BigInteger toInteger(Number number) {
    BigDecimal decimal = toDecimal(number);
    if (decimal == null) {
      return null;
    }
    BigInteger whole = decimal.toBigInteger();
    return new BigDecimal(whole).compareTo(decimal) == 0 ? whole : null;
  }

  /** Tells whether a number is a {@code Float} or a {@code Double}. */
  public static boolean isFloat(Number number) {
    return number instanceof Double || number instanceof Float;
  }

  /** Returns the nearest {@code double} to a number. */
  public static double nearestDouble(Number number) {
    // Parsing rounds correctly, which BigDecimal.doubleValue does not before JDK 21.
    return number instanceof BigDecimal
        ? Double.parseDouble(number.toString())
        : number.doubleValue();
  }
}
