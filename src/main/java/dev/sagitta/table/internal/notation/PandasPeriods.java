package dev.sagitta.table.internal.notation;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.internal.extension.JsonParameters;
import dev.sagitta.type.Field;
import dev.sagitta.type.Types;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The text of {@code pandas.period}, as pandas prints it. A period is stored as a count of its unit
 * since 1970.
 */
public final class PandasPeriods {
  private static final int FIRST_YEAR = 1970;
  private static final long MINUTES_PER_DAY = 24 * 60;
  private static final List<String> WEEKDAYS =
      List.of("SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT");
  private static final LocalDateTime EPOCH = LocalDate.of(FIRST_YEAR, 1, 1).atStartOfDay();

  /** Finds where a period starts: its year, and a quarter or else a month, a day and a time. */
  private static final Pattern START =
      Pattern.compile("([-+]?\\d{1,9})(?:Q([1-4])|-(\\d\\d)(?:-(\\d\\d)(?: ([\\d:.]+))?)?)?");

  private final LongFunction<String> format;

  /** Gives the count of the period that starts at a time. */
  private final ToLongFunction<LocalDateTime> counter;

  private PandasPeriods(LongFunction<String> format, ToLongFunction<LocalDateTime> counter) {
    this.format = format;
    this.counter = counter;
  }

  private PandasPeriods(LongFunction<String> format, ChronoUnit unit) {
    this(format, start -> unit.between(EPOCH, start));
  }

  /** Returns null unless a field holds periods of a frequency that pandas has. */
  public static @Nullable PandasPeriods of(Field field) {
    return "pandas.period".equals(field.extensionName())
            && field.type().decoded().equals(Types.int64())
            && JsonParameters.members(field.extensionMetadata()).get("freq")
                instanceof String frequency
        ? ofFrequency(frequency)
        : null;
  }

  /**
   * Takes a frequency such as {@code 2Q-MAR}. Its multiple changes neither the count nor the text,
   * and nor does the month in which a year ends, because pandas counts fiscal years. The names that
   * pandas used before 2.2 are known too.
   */
  private static @Nullable PandasPeriods ofFrequency(String frequency) {
    String[] parts = frequency.replaceFirst("^[0-9]+", "").split("-", 2);
    return switch (parts[0]) {
      case "Y", "A" -> new PandasPeriods(PandasPeriods::year, ChronoUnit.YEARS);
      case "Q" ->
          new PandasPeriods(
              count -> year(count >> 2) + "Q" + ((count & 3) + 1),
              start -> ChronoUnit.MONTHS.between(EPOCH, start) / 3);
      case "M" -> new PandasPeriods(PandasPeriods::month, ChronoUnit.MONTHS);
      case "W" -> {
        int lastDay = parts.length == 1 ? 0 : WEEKDAYS.indexOf(parts[1]);
        yield lastDay < 0
            ? null
            : new PandasPeriods(
                count -> week(count, lastDay),
                start -> (start.toLocalDate().toEpochDay() + 10 - lastDay) / 7);
      }
      case "B" -> new PandasPeriods(PandasPeriods::businessDay, PandasPeriods::businessDays);
      case "D" -> new PandasPeriods(PandasPeriods::day, ChronoUnit.DAYS);
      case "h", "H" ->
          new PandasPeriods(count -> minute(Math.multiplyExact(count, 60L)), ChronoUnit.HOURS);
      case "min", "T" -> new PandasPeriods(PandasPeriods::minute, ChronoUnit.MINUTES);
      case "s", "S" -> new PandasPeriods(PandasPeriods::second, ChronoUnit.SECONDS);
      case "ms", "L" -> new PandasPeriods(count -> fraction(count, 1_000L), ChronoUnit.MILLIS);
      case "us", "U" -> new PandasPeriods(count -> fraction(count, 1_000_000L), ChronoUnit.MICROS);
      case "ns", "N" ->
          new PandasPeriods(count -> fraction(count, 1_000_000_000L), ChronoUnit.NANOS);
      default -> null;
    };
  }

  String text(long count) {
    try {
      // pandas writes a null for NaT, but this is how it holds one.
      return count == Long.MIN_VALUE ? "NaT" : format.apply(count);
    } catch (ArithmeticException | DateTimeException e) {
      throw new ConversionException("the period " + count + " is a billion years away or more", e);
    }
  }

  /**
   * Returns the count of the period that has this text.
   *
   * @throws ConversionException if none has
   */
  public long count(String text) {
    Matcher start = START.matcher(text);
    try {
      long count = start.lookingAt() ? counter.applyAsLong(timeOf(start)) : Long.MIN_VALUE;
      if (text(count).equals(text)) {
        return count;
      }
    } catch (ArithmeticException | DateTimeException e) {
      throw notAPeriod(text);
    }
    throw notAPeriod(text);
  }

  private ConversionException notAPeriod(String text) {
    return new ConversionException(
        "expected a period such as " + text(0) + ", found \"" + text + "\"");
  }

  private static LocalDateTime timeOf(Matcher start) {
    String clock = start.group(5);
    int month = start.group(2) == null ? number(start, 3) : 3 * number(start, 2) - 2;
    return LocalDate.of(number(start, 1), month, number(start, 4))
        .atTime(clock == null ? LocalTime.MIDNIGHT : LocalTime.parse(clock));
  }

  /** Returns 1 for a part that is absent, which is the first month or day. */
  private static int number(Matcher start, int group) {
    String digits = start.group(group);
    return digits == null ? 1 : Integer.parseInt(digits);
  }

  private static String year(long count) {
    String month = month(Math.multiplyExact(count, 12L));
    return month.substring(0, month.lastIndexOf('-'));
  }

  private static String month(long count) {
    return YearMonth.of(FIRST_YEAR, 1).plusMonths(count).toString();
  }

  /** The week 0 of those that end on a Sunday ends on 28 December 1969, which is day -4. */
  private static String week(long count, int lastWeekday) {
    long last = Math.addExact(Math.multiplyExact(count, 7L), lastWeekday - 4L);
    return day(last - 6) + "/" + day(last);
  }

  /** The count skips weekends, and starts on a Thursday, three days into its week. */
  private static String businessDay(long count) {
    long sinceMonday = Math.addExact(count, 3L);
    long weeks = Math.floorDiv(sinceMonday, 5L);
    return day(Math.multiplyExact(weeks, 7L) + Math.floorMod(sinceMonday, 5L) - 3);
  }

  private static long businessDays(LocalDateTime start) {
    long sinceMonday = start.toLocalDate().toEpochDay() + 3;
    return 5 * Math.floorDiv(sinceMonday, 7L) + Math.floorMod(sinceMonday, 7L) - 3;
  }

  private static String day(long count) {
    return LocalDate.ofEpochDay(count).toString();
  }

  private static String minute(long count) {
    long ofDay = Math.floorMod(count, MINUTES_PER_DAY);
    return day(Math.floorDiv(count, MINUTES_PER_DAY))
        + " "
        + padded(ofDay / 60, 100)
        + ":"
        + padded(ofDay % 60, 100);
  }

  private static String second(long count) {
    return minute(Math.floorDiv(count, 60L)) + ":" + padded(Math.floorMod(count, 60L), 100);
  }

  private static String fraction(long count, long perSecond) {
    return second(Math.floorDiv(count, perSecond))
        + "."
        + padded(Math.floorMod(count, perSecond), perSecond);
  }

  /** Returns a number that is below a power of ten, with as many digits as that has zeros. */
  private static String padded(long number, long powerOfTen) {
    return Long.toString(powerOfTen + number).substring(1);
  }
}
