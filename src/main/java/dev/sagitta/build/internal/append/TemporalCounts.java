package dev.sagitta.build.internal.append;

import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.build.internal.input.Scalars;
import dev.sagitta.error.ConversionException;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DateType;
import dev.sagitta.type.DurationType;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;

/** Converts dates, times, timestamps and durations to the counts that Arrow stores for them. */
public final class TemporalCounts {
  static final long SECONDS_PER_DAY = 86_400;
  static final long MILLIS_PER_DAY = 1000 * SECONDS_PER_DAY;

  private TemporalCounts() {}

  /**
   * Returns the count that a type stores for a value.
   *
   * @throws ConversionException if the value is of another kind, or finer than the type's unit
   * @throws ArithmeticException if the count overflows a {@code long}
   */
  public static long of(DataType type, Object value) {
    if (type instanceof TimestampType timestamps) {
      return sinceEpoch(timestamps, value);
    } else if (type instanceof DateType dates && value instanceof LocalDate date) {
      return Math.multiplyExact(
          epochDay(date), dates.bitWidth() == Long.SIZE ? MILLIS_PER_DAY : 1L);
    } else if (type instanceof TimeType times && value instanceof LocalTime time) {
      return time.equals(LocalTime.MAX) && times.unit() != TimeUnit.NANOSECOND
          ? SECONDS_PER_DAY * times.unit().perSecond()
          : inUnit(
              type,
              times.unit(),
              time.toSecondOfDay(),
              time.get(ChronoField.NANO_OF_SECOND),
              value);
    } else if (type instanceof DurationType durations && value instanceof Duration duration) {
      return inUnit(type, durations.unit(), duration.getSeconds(), duration.getNano(), value);
    }
    throw BuildErrors.unexpected(type, value, "");
  }

  private static long sinceEpoch(TimestampType type, Object value) {
    Instant instant = Scalars.asInstant(value);
    boolean zoned = type.zone() != null;
    if (zoned ? value instanceof LocalDateTime : instant != null) {
      throw BuildErrors.unexpected(type, value, ", but only one of the two has a time zone");
    } else if (value instanceof LocalDateTime local) {
      instant = local.toInstant(ZoneOffset.UTC);
    }
    if (instant == null) {
      throw BuildErrors.unexpected(type, value, "");
    }
    if (type.unit() == TimeUnit.SECOND) {
      // The counts that stand for infinity are read as these extremes, and must survive a rebuild.
      if (value.equals(zoned ? Instant.MAX : LocalDateTime.MAX)) {
        return Long.MAX_VALUE;
      } else if (value.equals(zoned ? Instant.MIN : LocalDateTime.MIN)) {
        return -Long.MAX_VALUE;
      }
    }
    return inUnit(type, type.unit(), instant.getEpochSecond(), instant.getNano(), value);
  }

  private static long inUnit(DataType type, TimeUnit unit, long seconds, int nanos, Object value) {
    int nanosPerUnit = (int) unit.nanos();
    int part = nanos / nanosPerUnit;
    if (part * nanosPerUnit != nanos) {
      throw BuildErrors.unexpected(type, value, BuildErrors.INEXACT);
    }
    // Near the lowest count the whole seconds alone would overflow, so one moves to the fraction.
    int borrowed = seconds < 0 ? 1 : 0;
    return Math.addExact(
        Math.multiplyExact(seconds + borrowed, unit.perSecond()),
        part - borrowed * unit.perSecond());
  }

  /** Does what {@link LocalDate#toEpochDay} does, without its branches on month and leap year. */
  static long epochDay(LocalDate date) {
    int month = date.getMonthValue();
    int beforeMarch = (month - 3) >>> 31;
    // Years that start in March have their leap day last.
    int year = date.getYear() - beforeMarch;
    if (year < 0) {
      return date.toEpochDay();
    }
    int daysBeforeMonth = (153 * (month + 12 * beforeMarch - 3) + 2) / 5;
    int centuries = year / 100;
    long daysBeforeYear = 365L * year + (year >> 2) - centuries + (centuries >> 2);
    return daysBeforeYear + daysBeforeMonth + date.getDayOfMonth() - 719_469;
  }
}
