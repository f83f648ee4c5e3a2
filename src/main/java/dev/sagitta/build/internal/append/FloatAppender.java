package dev.sagitta.build.internal.append;

import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.build.internal.input.ExactNumbers;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.internal.value.Float16;
import dev.sagitta.type.Field;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Appends floating-point numbers. Only half precision rounds, because Java has no cast with which
 * the caller could do so.
 */
final class FloatAppender extends FixedWidthAppender {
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
    int bits = Float16.nearestBits(real);
    float kept = Float16.toFloat((short) bits);
    if (Double.isFinite(real) && Float.isInfinite(kept)) {
      throw refusal(value, BuildErrors.OUT_OF_RANGE);
    } else if (context.unionMatch != null && Double.compare(kept, real) != 0) {
      throw refusal(value, BuildErrors.INEXACT);
    }
    return bits;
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
