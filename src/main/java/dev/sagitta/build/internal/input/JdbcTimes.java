package dev.sagitta.build.internal.input;

import dev.sagitta.error.ConversionException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;

/**
 * Reads the dates, times and timestamps of {@code java.sql}. It knows them by name, so that the
 * library needs no module but {@code java.base}.
 */
@SuppressWarnings("JavaUtilDate")
public final class JdbcTimes {
  private static final String DATE = "java.sql.Date";
  private static final String TIME = "java.sql.Time";
  private static final String TIMESTAMP = "java.sql.Timestamp";

  private static final boolean IS_ANDROID = "Dalvik".equals(System.getProperty("java.vm.name"));

  private JdbcTimes() {}

  /** Returns the point in time of a plain date or a JDBC timestamp, with all its nanoseconds. */
  static Instant instantOf(Date date) {
    Instant instant = date.toInstant();
    if (!IS_ANDROID || !isA(date, TIMESTAMP)) {
      return instant;
    }
    // Android's Timestamp inherits toInstant from Date, which keeps only the milliseconds.
    try {
      int nanos = (Integer) date.getClass().getMethod("getNanos").invoke(date);
      return Instant.ofEpochSecond(instant.getEpochSecond(), nanos);
    } catch (ReflectiveOperationException e) {
      throw new ConversionException("the nanoseconds of " + date + " cannot be read", e);
    }
  }

  /** Tells whether a value is JDBC's date or time, neither of which stands for a point in time. */
  static boolean isDateOrTime(Object value) {
    return value instanceof Date && (isA(value, DATE) || isA(value, TIME));
  }

  /**
   * Returns the {@link LocalDate}, {@link LocalTime} or {@link LocalDateTime} that a JDBC value
   * shows in the default time zone, in which it was made. Any other value is returned as it is.
   */
  public static Object toWallClock(Object value) {
    if (!(value instanceof Date date) || !(isDateOrTime(value) || isA(value, TIMESTAMP))) {
      return value;
    }
    // Only this calendar shows the days before 1582 and the old offsets as JDBC does.
    Calendar clock = new GregorianCalendar();
    clock.setTime(date);
    int nanos =
        isA(value, TIMESTAMP)
            ? instantOf(date).get(ChronoField.NANO_OF_SECOND)
            : clock.get(Calendar.MILLISECOND) * 1_000_000;
    LocalTime time =
        LocalTime.of(
            clock.get(Calendar.HOUR_OF_DAY),
            clock.get(Calendar.MINUTE),
            clock.get(Calendar.SECOND),
            nanos);
    if (isA(value, TIME)) {
      return time;
    }
    int year = clock.get(Calendar.YEAR);
    try {
      LocalDate day =
          LocalDate.of(
              clock.get(Calendar.ERA) == GregorianCalendar.BC ? 1 - year : year,
              clock.get(Calendar.MONTH) + 1,
              clock.get(Calendar.DAY_OF_MONTH));
      return isA(value, DATE) ? day : day.atTime(time);
    } catch (DateTimeException e) {
      throw new ConversionException("the day of " + value + " exists only in the Julian calendar");
    }
  }

  private static boolean isA(Object value, String className) {
    Class<?> type = value.getClass();
    while (type != null && !type.getName().equals(className)) {
      type = type.getSuperclass();
    }
    return type != null;
  }
}
