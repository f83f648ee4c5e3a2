package dev.sagitta.build;

import dev.sagitta.internal.array.Layouts;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.type.DateType;
import dev.sagitta.type.DurationType;
import dev.sagitta.type.Field;
import dev.sagitta.type.IntType;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import org.jspecify.annotations.Nullable;

/** Integers, and the dates, times, timestamps and durations that are stored as a count. */
final class IntegerAppender extends FixedWidthAppender {
  private static final long SECONDS_PER_DAY = 86_400;
  private static final long MILLIS_PER_DAY = 1000 * SECONDS_PER_DAY;

  private final long min;
  private final long max;
  private final boolean wholeDays;

  /** Whether every signed integer of this width is a value. */
  private final boolean fullRange;

  IntegerAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
    long signedMax = Long.MAX_VALUE >>> (Long.SIZE - 8 * width);
    if (type instanceof TimeType time) {
      min = 0;
      max = SECONDS_PER_DAY * time.unit().perSecond();
    } else if (type instanceof IntType integers && !integers.signed()) {
      min = 0;
      max = Layouts.maxValue(integers);
    } else {
      min = ~signedMax;
      max = signedMax;
    }
    wholeDays = type instanceof DateType && width == Long.BYTES;
    fullRange = min < 0 && !wholeDays;
  }

  @Override
  void store(Object value) {
    if (value instanceof Number && !JavaValues.isPrimitiveInteger(value)) {
      storeDecimal(value);
      return;
    }
    try {
      storeCount(value instanceof Number number ? number.longValue() : count(value), value);
    } catch (ArithmeticException e) {
      throw refuse(value, Errors.OUT_OF_RANGE);
    }
  }

  private void storeCount(long count, Object value) {
    if (!holds(count)) {
      throw refuse(value, wholeDays ? ", which is not a whole day" : Errors.OUT_OF_RANGE);
    }
    values.set(length, width, count);
  }

  private boolean holds(long count) {
    return count >= min && count <= max && (!wholeDays || count % MILLIS_PER_DAY == 0);
  }

  private void storeDecimal(Object value) {
    BigDecimal decimal = JavaValues.decimal(value);
    if (decimal == null || JavaValues.integerDigits(decimal) > 20) {
      throw refuse(value, Errors.OUT_OF_RANGE);
    }
    BigInteger whole = JavaValues.unscaled(decimal, 0);
    if (whole == null) {
      throw refuse(value, ", which is not a whole number");
    } else if (whole.bitLength() < Long.SIZE) {
      storeCount(whole.longValue(), value);
    } else if (min == 0 && max == Long.MAX_VALUE && whole.shiftRight(Long.SIZE).signum() == 0) {
      values.set(length, width, whole.longValue()); // The upper half of uint64.
    } else {
      throw refuse(value, Errors.OUT_OF_RANGE);
    }
  }

  /** Returns the count to store for a value that is not a number. */
  private long count(Object value) {
    if (type instanceof TimestampType timestamps) {
      return sinceEpoch(timestamps, value);
    } else if (type instanceof DateType && value instanceof LocalDate date) {
      return Math.multiplyExact(JavaValues.epochDay(date), wholeDays ? MILLIS_PER_DAY : 1L);
    } else if (type instanceof TimeType times && value instanceof LocalTime time) {
      return time.equals(LocalTime.MAX) && times.unit() != TimeUnit.NANOSECOND
          ? max
          : inUnit(times.unit(), time.toSecondOfDay(), time.get(ChronoField.NANO_OF_SECOND), value);
    } else if (type instanceof DurationType durations && value instanceof Duration duration) {
      return inUnit(durations.unit(), duration.getSeconds(), duration.getNano(), value);
    } else if (type instanceof IntType && value instanceof Character character) {
      return character;
    }
    throw refuse(value);
  }

  private long sinceEpoch(TimestampType timestamps, Object value) {
    Instant instant = JavaValues.instant(value);
    boolean zoned = timestamps.zone() != null;
    if (zoned ? value instanceof LocalDateTime : instant != null) {
      throw refuse(value, ", but only one of the two has a time zone");
    } else if (value instanceof LocalDateTime local) {
      instant = local.toInstant(ZoneOffset.UTC);
    }
    if (instant == null) {
      throw refuse(value);
    }
    if (timestamps.unit() == TimeUnit.SECOND) {
      // These are what the infinities are read as.
      if (value.equals(zoned ? Instant.MAX : LocalDateTime.MAX)) {
        return Long.MAX_VALUE;
      } else if (value.equals(zoned ? Instant.MIN : LocalDateTime.MIN)) {
        return -Long.MAX_VALUE;
      }
    }
    return inUnit(timestamps.unit(), instant.getEpochSecond(), instant.getNano(), value);
  }

  private long inUnit(TimeUnit unit, long seconds, int nanos, Object value) {
    int nanosPerUnit = (int) unit.nanos();
    int part = nanos / nanosPerUnit;
    if (part * nanosPerUnit != nanos) {
      throw refuse(value, Errors.INEXACT);
    }
    // Borrowing a second keeps the lowest counts from overflowing on the way.
    int borrowed = seconds < 0 ? 1 : 0;
    return Math.addExact(
        Math.multiplyExact(seconds + borrowed, unit.perSecond()),
        part - borrowed * unit.perSecond());
  }

  @Override
  boolean storeUnboxed(Unboxed number) {
    boolean fits = !number.floating && holds(number.integer);
    if (fits) {
      values.set(length, width, number.integer);
    }
    return fits;
  }

  @Override
  void storeObjects(@Nullable Object[] objects, int from, int to) {
    int count = fitting(to - from);
    byte[] target = reserve(count);
    boolean longs = fullRange && width == Long.BYTES;
    boolean ints = fullRange && width == Integer.BYTES;
    boolean dates = ints && type instanceof DateType;
    int first = length;
    int done = 0;
    for (; done < count; done++) {
      Object value = objects[from + done];
      int row = first + done;
      if (longs && value instanceof Long number) {
        LittleEndian.putLong(target, row * Long.BYTES, number);
      } else if (ints && value instanceof Integer number) {
        LittleEndian.putInt(target, row * Integer.BYTES, number);
      } else if (dates && value instanceof LocalDate date && Math.abs(date.getYear()) < 5_000_000) {
        LittleEndian.putInt(target, row * Integer.BYTES, (int) JavaValues.epochDay(date));
      } else if (value == null && field.nullable()) {
        markNull(row);
      } else {
        break;
      }
    }
    length += done;
  }

  @Override
  void storePrimitives(Object array, int from, int to) {
    boolean sameBits =
        switch (width) {
          case 8 -> fullRange && array instanceof long[];
          case 4 -> fullRange && array instanceof int[];
          case 2 -> fullRange ? array instanceof short[] : array instanceof char[];
          default -> fullRange && array instanceof byte[];
        };
    if (sameBits) {
      copy(array, from, to);
    }
  }
}
