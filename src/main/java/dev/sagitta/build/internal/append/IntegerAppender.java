package dev.sagitta.build.internal.append;

import static dev.sagitta.build.internal.append.TemporalCounts.MILLIS_PER_DAY;
import static dev.sagitta.build.internal.append.TemporalCounts.SECONDS_PER_DAY;

import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.build.internal.input.ExactNumbers;
import dev.sagitta.build.internal.input.JdbcTimes;
import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.type.DateType;
import dev.sagitta.type.Field;
import dev.sagitta.type.IntType;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.internal.Layouts;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** Appends integers, and the dates, times, timestamps and durations that are stored as a count. */
final class IntegerAppender extends FixedWidthAppender {
  private static final int UINT64_DIGITS = 20;
  private static final int YEARS_THAT_FIT_DATE32 = 5_000_000;
  private static final int YEARS_THAT_FIT_NANOSECONDS = 292;

  private final long min;
  private final long max;

  /** Whether the counts are milliseconds that must make whole days, as in date64. */
  private final boolean wholeDays;

  /** Whether every signed integer of this width is valid, so that no range check is needed. */
  private final boolean fullRange;

  IntegerAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
    if (type instanceof TimeType time) {
      min = 0;
      max = SECONDS_PER_DAY * time.unit().perSecond();
    } else if (type instanceof IntType integers && !integers.signed()) {
      min = 0;
      max = Layouts.maxValue(integers);
    } else {
      max = Layouts.maxValue(new IntType(Byte.SIZE * width, true));
      min = ~max;
    }
    wholeDays = type instanceof DateType && width == Long.BYTES;
    fullRange = min < 0 && !wholeDays;
  }

  @Override
  void store(Object value) {
    if (value instanceof Number && !ExactNumbers.isPrimitiveInteger(value)) {
      storeDecimal(value);
      return;
    }
    try {
      storeCount(value instanceof Number number ? number.longValue() : count(value), value);
    } catch (ArithmeticException e) {
      throw refusal(value, BuildErrors.OUT_OF_RANGE);
    }
  }

  /** Returns the integer to store for a value that is not a number. */
  private long count(Object value) {
    if (type instanceof IntType && value instanceof Character character) {
      return character;
    }
    try {
      boolean isZoned = type instanceof TimestampType timestamps && timestamps.zone() != null;
      return TemporalCounts.of(type, isZoned ? value : JdbcTimes.toWallClock(value));
    } catch (ConversionException e) {
      throw located(e);
    }
  }

  private void storeCount(long count, Object value) {
    if (!holds(count)) {
      throw refusal(value, wholeDays ? ", which is not a whole day" : BuildErrors.OUT_OF_RANGE);
    }
    values.setElement(length, width, count);
  }

  private boolean holds(long count) {
    return count >= min && count <= max && (!wholeDays || count % MILLIS_PER_DAY == 0);
  }

  private void storeDecimal(Object value) {
    BigDecimal decimal = ExactNumbers.asDecimal(value);
    if (decimal == null || ExactNumbers.integerDigits(decimal) > UINT64_DIGITS) {
      throw refusal(value, BuildErrors.OUT_OF_RANGE);
    }
    BigInteger whole = ExactNumbers.unscaled(decimal, 0);
    if (whole == null) {
      throw refusal(value, ", which is not a whole number");
    } else if (whole.bitLength() < Long.SIZE) {
      storeCount(whole.longValue(), value);
    } else if (min == 0 && max == Long.MAX_VALUE && whole.shiftRight(Long.SIZE).signum() == 0) {
      values.setElement(length, width, whole.longValue()); // This is the upper half of uint64.
    } else {
      throw refusal(value, BuildErrors.OUT_OF_RANGE);
    }
  }

  @Override
  boolean storeNumber(NumberHolder number) {
    boolean fits = !number.isFloatingPoint && holds(number.longValue);
    if (fits) {
      values.setElement(length, width, number.longValue);
    }
    return fits;
  }

  @Override
  void appendObjects(@Nullable Object[] objects, int from, int to) {
    if (!fullRange || width < Integer.BYTES) {
      return;
    }
    int count = rowsThatFit(to - from);
    byte[] target = reserveRows(count);
    // Each class has a loop of its own, so that building one type does not slow down another.
    if (from < to && objects[from] instanceof LocalDateTime) {
      length += storeLocalTimestamps(objects, from, count, target);
    } else if (width == Long.BYTES) {
      length += storeLongs(objects, from, count, target);
    } else if (type instanceof DateType) {
      length += storeDates(objects, from, count, target);
    } else {
      length += storeIntegers(objects, from, count, target);
    }
  }

  /** Stores values until one has another class, and returns how many it stored. */
  private int storeLongs(@Nullable Object[] objects, int from, int count, byte[] target) {
    int first = length;
    for (int i = 0; i < count; i++) {
      Object value = objects[from + i];
      if (value instanceof Long number) {
        LittleEndian.putLong(target, (first + i) * Long.BYTES, number);
      } else if (!markIfNull(value, first + i)) {
        return i;
      }
    }
    return count;
  }

  private int storeIntegers(@Nullable Object[] objects, int from, int count, byte[] target) {
    int first = length;
    for (int i = 0; i < count; i++) {
      Object value = objects[from + i];
      if (value instanceof Integer number) {
        LittleEndian.putInt(target, (first + i) * Integer.BYTES, number);
      } else if (!markIfNull(value, first + i)) {
        return i;
      }
    }
    return count;
  }

  private int storeDates(@Nullable Object[] objects, int from, int count, byte[] target) {
    int first = length;
    for (int i = 0; i < count; i++) {
      Object value = objects[from + i];
      if (value instanceof LocalDate date && Math.abs(date.getYear()) < YEARS_THAT_FIT_DATE32) {
        LittleEndian.putInt(
            target, (first + i) * Integer.BYTES, (int) TemporalCounts.epochDay(date));
      } else if (!markIfNull(value, first + i)) {
        return i;
      }
    }
    return count;
  }

  @SuppressWarnings("JavaLocalDateTimeGetNano") // The seconds come from toSecondOfDay.
  private int storeLocalTimestamps(@Nullable Object[] objects, int from, int count, byte[] target) {
    if (!(type instanceof TimestampType timestamps) || timestamps.zone() != null) {
      return 0;
    }
    int first = length;
    long perSecond = timestamps.unit().perSecond();
    int nanosPerUnit = (int) timestamps.unit().nanos();
    for (int i = 0; i < count; i++) {
      Object value = objects[from + i];
      if (value instanceof LocalDateTime local
          && Math.abs(local.getYear() - 1970) < YEARS_THAT_FIT_NANOSECONDS
          && local.getNano() % nanosPerUnit == 0) {
        long seconds =
            TemporalCounts.epochDay(local.toLocalDate()) * SECONDS_PER_DAY
                + local.toLocalTime().toSecondOfDay();
        long stored = seconds * perSecond + local.getNano() / nanosPerUnit;
        LittleEndian.putLong(target, (first + i) * Long.BYTES, stored);
      } else if (!markIfNull(value, first + i)) {
        return i;
      }
    }
    return count;
  }

  @Override
  void appendPrimitives(Object array, int from, int to) {
    boolean sameBits =
        switch (width) {
          case 8 -> fullRange && array instanceof long[];
          case 4 -> fullRange && array instanceof int[];
          case 2 -> fullRange ? array instanceof short[] : array instanceof char[];
          default -> fullRange && array instanceof byte[];
        };
    if (sameBits) {
      appendByCopying(array, from, to);
    }
  }
}
