package dev.sagitta.build;

import dev.sagitta.internal.array.Layouts;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Interval;
import dev.sagitta.type.IntervalType;
import dev.sagitta.type.TimeUnit;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Period;
import java.util.UUID;

/**
 * Values of one size. This class stores decimals, intervals and fixed-size binary; its subclasses
 * store what fits a Java primitive.
 */
class FixedWidthAppender extends Appender {
  final int width;
  final GrowingBuffer values;

  FixedWidthAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
    width = Layouts.byteWidth(type);
    values = new GrowingBuffer(context);
  }

  @Override
  void store(Object value) {
    if (type instanceof DecimalType decimal) {
      storeDecimal(decimal, value);
    } else if (type instanceof IntervalType) {
      storeInterval(value);
    } else {
      storeBytes(value);
    }
  }

  private void storeDecimal(DecimalType target, Object value) {
    BigDecimal decimal = JavaValues.decimal(value);
    if (decimal == null) {
      throw refuse(value);
    } else if (JavaValues.integerDigits(decimal) > target.precision() - target.scale()) {
      throw refuse(value, Errors.OUT_OF_RANGE);
    }
    BigInteger digits = JavaValues.unscaled(decimal, target.scale());
    if (digits == null) {
      throw refuse(value, Errors.INEXACT);
    }
    int word = Math.min(width, Long.BYTES);
    reserve(1);
    for (int i = 0; i < width / word; i++) {
      values.set(length * (width / word) + i, word, digits.shiftRight(i * Long.SIZE).longValue());
    }
  }

  private void storeInterval(Object value) {
    Interval interval = toInterval(value);
    long millis = interval.nanos() / TimeUnit.MILLISECOND.nanos();
    reserve(1);
    if (width == 16) {
      values.set(4 * length, Integer.BYTES, interval.months());
      values.set(4 * length + 1, Integer.BYTES, interval.days());
      values.set(2 * length + 1, Long.BYTES, interval.nanos());
    } else if (width == 4 && interval.days() == 0 && interval.nanos() == 0) {
      values.set(length, Integer.BYTES, interval.months());
    } else if (width == 8
        && interval.months() == 0
        && (int) millis * TimeUnit.MILLISECOND.nanos() == interval.nanos()) {
      values.set(2 * length, Integer.BYTES, interval.days());
      values.set(2 * length + 1, Integer.BYTES, millis);
    } else {
      throw refuse(value, Errors.INEXACT);
    }
  }

  @SuppressWarnings("JavaPeriodGetDays") // The months go beside the days.
  private Interval toInterval(Object value) {
    try {
      if (value instanceof Interval interval) {
        return interval;
      } else if (value instanceof Period period) {
        return new Interval(Math.toIntExact(period.toTotalMonths()), period.getDays(), 0);
      } else if (value instanceof Duration duration) {
        return new Interval(0, 0, duration.toNanos());
      }
    } catch (ArithmeticException e) {
      throw refuse(value, Errors.OUT_OF_RANGE);
    }
    throw refuse(value);
  }

  private void storeBytes(Object value) {
    if (value instanceof UUID id && width == 16) {
      reserve(1);
      values.set(2 * length, Long.BYTES, Long.reverseBytes(id.getMostSignificantBits()));
      values.set(2 * length + 1, Long.BYTES, Long.reverseBytes(id.getLeastSignificantBits()));
      return;
    }
    Bytes bytes = JavaValues.bytes(value);
    if (bytes == null || bytes.length() != width) {
      throw refuse(value, bytes == null ? "" : ", which has " + bytes.length() + " bytes");
    }
    bytes.copyTo(0, width, reserve(1), length * width);
  }

  /** Returns the array of the values, with room for more rows. */
  final byte[] reserve(int rows) {
    return values.room(((long) length + rows) * width);
  }

  @Override
  final void presize(Object array, int from, int rows) {
    values.room(Math.min((long) rows * width, context.maxBufferBytes));
  }

  /** Returns how many of {@code rows} more rows this batch has room for. */
  final int fitting(int rows) {
    return Math.min(rows, context.maxBufferBytes / width - length);
  }

  /** Appends elements of a primitive array whose bits are those to be stored, in one copy. */
  final void copy(Object array, int from, int to) {
    int count = fitting(to - from);
    ByteBuffer target =
        ByteBuffer.wrap(reserve(count), length * width, count * width)
            .order(ByteOrder.LITTLE_ENDIAN);
    if (array instanceof long[] longs) {
      target.asLongBuffer().put(longs, from, count);
    } else if (array instanceof int[] ints) {
      target.asIntBuffer().put(ints, from, count);
    } else if (array instanceof double[] doubles) {
      target.asDoubleBuffer().put(doubles, from, count);
    } else if (array instanceof float[] floats) {
      target.asFloatBuffer().put(floats, from, count);
    } else if (array instanceof short[] shorts) {
      target.asShortBuffer().put(shorts, from, count);
    } else if (array instanceof char[] chars) {
      target.asCharBuffer().put(chars, from, count);
    } else {
      target.put((byte[]) array, from, count);
    }
    length += count;
  }

  @Override
  void storeBlank() {
    reserve(1);
  }

  @Override
  final void blank(int first, long bits) {
    for (long rest = bits; rest != 0; rest &= rest - 1) {
      values.set(first + Long.numberOfTrailingZeros(rest), width, 0);
    }
  }

  @Override
  final void drop(int rows) {
    values.clear((long) rows * width, (length + 1L) * width);
  }

  @Override
  final Object storedKey(int row) {
    return values.key(row * width, width);
  }

  @Override
  long bufferBytes() {
    return (long) length * width;
  }

  @Override
  final Bytes[] takeBuffers() {
    return new Bytes[] {values.take(length * width)};
  }
}
