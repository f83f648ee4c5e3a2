package dev.sagitta.batch;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Exact conversions between Java's number classes. */
final class Numbers {
  private Numbers() {}

  static Class<?> boxed(Class<?> type) {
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
    return type == boolean.class ? Boolean.class : type;
  }

  /** Returns the same number as a decimal, or null for NaN and the infinities. */
  static @Nullable BigDecimal toDecimal(Number number) {
    if (number instanceof BigDecimal decimal) {
      return decimal;
    } else if (number instanceof BigInteger integer) {
      return new BigDecimal(integer);
    } else if (number instanceof Double || number instanceof Float) {
      return Double.isFinite(number.doubleValue()) ? new BigDecimal(number.doubleValue()) : null;
    }
    return BigDecimal.valueOf(number.longValue());
  }

  /** Returns the same number as an integer, or null if it is not whole. */
  static @Nullable BigInteger toInteger(Number number) {
    BigDecimal decimal = toDecimal(number);
    if (decimal == null) {
      return null;
    }
    BigInteger whole = decimal.toBigInteger();
    return new BigDecimal(whole).compareTo(decimal) == 0 ? whole : null;
  }

  /** Returns a row's number as a {@code long}, or throws that row's error. */
  static long exactLong(Number number, BaseBatch batch, int index) {
    BigInteger whole = toInteger(number);
    if (whole == null || whole.bitLength() >= Long.SIZE) {
      throw batch.inexact(index, number, "long");
    }
    return whole.longValue();
  }

  /** Returns a row's number as a {@code float}, or throws that row's error. */
  static float exactFloat(Number number, BaseBatch batch, int index) {
    float nearest = number.floatValue();
    BigDecimal kept = toDecimal(nearest);
    BigDecimal exact = toDecimal(number);
    if (exact != null && (kept == null || kept.compareTo(exact) != 0)) {
      throw batch.inexact(index, number, "float");
    }
    return nearest;
  }
}
