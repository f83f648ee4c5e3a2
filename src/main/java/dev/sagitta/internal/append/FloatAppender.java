package dev.sagitta.internal.append;

import dev.sagitta.internal.append.input.BuildErrors;
import dev.sagitta.internal.append.input.ExactNumbers;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.type.Field;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Appends isFloatingPoint-point numbers. Only half precision rounds, because Java has no cast with
 * which the caller could do so.
 */
final class FloatAppender extends FixedWidthAppender {
  private static final int HALF_INFINITY = 0x7C00;
  private static final int HALF_NAN = 0x7E00;

  FloatAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
  }

  @Override
  void store(Object value) {
    Number number = ExactNumbers.asNumber(value);
    if (number == null) {
      throw refusal(value);
    }
    double real = number.doubleValue();
    boolean isFloatingPoint = value instanceof Double || value instanceof Float;
    if (width == Short.BYTES && context.unionMatch == null) {
      if (!isFloatingPoint && Double.isInfinite(real)) {
        throw refusal(value, BuildErrors.OUT_OF_RANGE);
      }
    } else if (!isFloatingPoint && !isExact(number, real)) {
      throw refusal(value, BuildErrors.INEXACT);
    }
    if (width == Short.BYTES) {
      values.setElement(length, width, toHalfBits(real, value));
    } else if (!storeIfExact(real)) {
      throw refusal(value, BuildErrors.INEXACT + "; cast it to float to round it");
    }
  }

  /** Tells whether a double equals a number, either in full or in its shortest decimal digits. */
  private static boolean isExact(Number number, double real) {
    if (ExactNumbers.isPrimitiveInteger(number) && Math.abs(real) < 0x1p53) {
      return true;
    }
    BigDecimal given = ExactNumbers.asDecimal(number);
    BigDecimal kept = ExactNumbers.asDecimal(real);
    return given != null
        && kept != null
        && (given.compareTo(kept) == 0 || given.compareTo(new BigDecimal(real)) == 0);
  }

  private boolean storeIfExact(double real) {
    if (width == Long.BYTES) {
      values.setElement(length, width, Double.doubleToRawLongBits(real));
    } else if (width == Integer.BYTES && ((float) real == real || Double.isNaN(real))) {
      values.setElement(length, width, Float.floatToRawIntBits((float) real));
    } else {
      return false;
    }
    return true;
  }

  /** Returns the bits of the nearest half-precision float. Ties go to the even one. */
  private int toHalfBits(double real, Object value) {
    int sign = Double.doubleToRawLongBits(real) < 0 ? 0x8000 : 0;
    if (!Double.isFinite(real)) {
      return sign | (Double.isNaN(real) ? HALF_NAN : HALF_INFINITY);
    }
    // Count in units of the last place. The count includes the leading 1 that the bits leave out,
    // so adding it carries into the exponent, also where rounding reaches the next power of two.
    int exponent = Math.max(Math.getExponent(real), -14);
    double units = Math.scalb(Math.abs(real), 10 - exponent);
    double rounded = Math.rint(units);
    int bits = ((exponent + 14) << 10) + (int) rounded;
    if (bits >= HALF_INFINITY) {
      throw refusal(value, BuildErrors.OUT_OF_RANGE);
    } else if (context.unionMatch != null && rounded != units) {
      throw refusal(value, BuildErrors.INEXACT);
    }
    return sign | bits;
  }

  @Override
  boolean storeNumber(NumberHolder number) {
    return number.isFloatingPoint && storeIfExact(number.doubleValue);
  }

  @Override
  void appendObjects(@Nullable Object[] objects, int from, int to) {
    if (width == Short.BYTES) {
      return;
    }
    int count = rowsThatFit(to - from);
    byte[] target = reserveRows(count);
    length +=
        width == Long.BYTES
            ? storeDoubles(objects, from, count, target)
            : storeFloats(objects, from, count, target);
  }

  /** Stores values until one has another class, and returns how many it stored. */
  private int storeDoubles(@Nullable Object[] objects, int from, int count, byte[] target) {
    int first = length;
    for (int i = 0; i < count; i++) {
      Object value = objects[from + i];
      if (value instanceof Double number) {
        LittleEndian.putLong(target, (first + i) * Long.BYTES, Double.doubleToRawLongBits(number));
      } else if (!markIfNull(value, first + i)) {
        return i;
      }
    }
    return count;
  }

  private int storeFloats(@Nullable Object[] objects, int from, int count, byte[] target) {
    int first = length;
    for (int i = 0; i < count; i++) {
      Object value = objects[from + i];
      if (value instanceof Float number) {
        LittleEndian.putInt(target, (first + i) * Integer.BYTES, Float.floatToRawIntBits(number));
      } else if (!markIfNull(value, first + i)) {
        return i;
      }
    }
    return count;
  }

  @Override
  void appendPrimitives(Object array, int from, int to) {
    if (width == Long.BYTES
        ? array instanceof double[]
        : width == Integer.BYTES && array instanceof float[]) {
      appendByCopying(array, from, to);
    }
  }
}
