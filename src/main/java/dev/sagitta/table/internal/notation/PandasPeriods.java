package dev.sagitta.table.internal.notation;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.internal.extension.JsonParameters;
import dev.sagitta.type.Field;
import dev.sagitta.type.Types;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The text of {@code pandas.period}, as pandas prints it. A period is stored as a count of its unit
 * since 1970.
 */
final class PandasPeriods {
  private static final int FIRST_YEAR = 1970;
  private static final long MINUTES_PER_DAY = 24 * 60;
  private static final List<String> WEEKDAYS =
      List.of("SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT");

  private final LongFunction<String> format;

  private PandasPeriods(LongFunction<String> format) {
    this.format = format;
  }

  /** Returns null unless a field holds periods of a frequency that pandas has. */
  static @Nullable PandasPeriods of(Field field) {
    LongFunction<String> format =
        "pandas.period".equals(field.extensionName())
                && field.type().equals(Types.int64())
                && JsonParameters.members(field.extensionMetadata()).get("freq")
                    instanceof String frequency
            ? formatOf(frequency)
            : null;
    return format == null ? null : new PandasPeriods(format);
  }

  /**
   * Takes a frequency such as {@code 2Q-MAR}. Its multiple changes neither the count nor the text,
   * and nor does the month in which a year ends, because pandas counts fiscal years. The names that
   * pandas used before 2.2 are known too.
   */
  private static @Nullable LongFunction<String> formatOf(String frequency) {
    String[] parts = frequency.replaceFirst("^[0-9]+", "").split("-", 2);
    return switch (parts[0]) {
      case "Y", "A" -> PandasPeriods::year;
      case "Q" -> count -> year(count >> 2) + "Q" + ((count & 3) + 1);
      case "M" -> PandasPeriods::month;
      case "W" -> {
        int lastDay = parts.length == 1 ? 0 : WEEKDAYS.indexOf(parts[1]);
        yield lastDay < 0 ? null : count -> week(count, lastDay);
      }
      case "B" -> PandasPeriods::businessDay;
      case "D" -> PandasPeriods::day;
      case "h", "H" -> count -> minute(Math.multiplyExact(count, 60L));
      case "min", "T" -> PandasPeriods::minute;
      case "s", "S" -> PandasPeriods::second;
      case "ms", "L" -> count -> fraction(count, 1_000L);
      case "us", "U" -> count -> fraction(count, 1_000_000L);
      case "ns", "N" -> count -> fraction(count, 1_000_000_000L);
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
