package dev.sagitta.testing;

import dev.sagitta.table.Row;
import dev.sagitta.type.Interval;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Spells Java values as DuckDB casts its own to text, so that the two can be compared. */
public final class DuckDbText {
  /** What docs/extension-types.md gives as the infinite values, zones aside. */
  private static final Map<Object, String> INFINITIES =
      Map.of(
          LocalDate.parse("+5881580-07-11"), "infinity",
          LocalDate.parse("-5877641-06-24"), "-infinity",
          LocalDateTime.parse("+294247-01-10T04:00:54.775807"), "infinity",
          LocalDateTime.parse("-290308-12-21T19:59:05.224193"), "-infinity");

  private DuckDbText() {}

  /** Returns the text of a value, or null for a null. */
  public static String of(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(DuckDbText::nested).collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Row row) {
      return IntStream.range(0, row.size())
          .mapToObj(i -> "'" + row.schema().field(i).name() + "': " + nested(row.get(i)))
          .collect(Collectors.joining(", ", "{", "}"));
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> nested(entry.getKey()) + "=" + nested(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return value == null ? null : scalar(value);
  }

  private static String nested(Object value) {
    String text = of(value);
    boolean scalar = !(value instanceof List || value instanceof Row || value instanceof Map);
    return text == null ? "NULL" : scalar && text.matches("|.*[:,=].*") ? "'" + text + "'" : text;
  }

  private static String scalar(Object value) {
    if (INFINITIES.containsKey(value)) {
      return INFINITIES.get(value);
    } else if (value instanceof Instant instant) {
      String text = scalar(LocalDateTime.ofInstant(instant, ZoneOffset.UTC));
      return text.endsWith("infinity") ? text : text + "+00";
    } else if (value instanceof LocalDateTime time) {
      return date(time.toLocalDate()) + " " + time(time.toLocalTime());
    } else if (value instanceof LocalDate date) {
      return date(date);
    } else if (value instanceof LocalTime time) {
      return time(time);
    } else if (value instanceof OffsetTime time) {
      return time(time.toLocalTime()) + time.getOffset();
    } else if (value instanceof Interval interval) {
      return interval(interval);
    } else if (value instanceof byte[] bytes) {
      return blob(bytes);
    } else if (value instanceof Float || value instanceof Double) {
      return value.toString().replace("E", "e+").replace("NaN", "nan").replace("Infinity", "inf");
    }
    return value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
  }

  private static String date(LocalDate date) {
    int year = date.getYear();
    return "%04d-%02d-%02d%s"
        .formatted(
            year > 0 ? year : 1 - year,
            date.getMonthValue(),
            date.getDayOfMonth(),
            year > 0 ? "" : " (BC)");
  }

  private static String time(LocalTime time) {
    return time.equals(LocalTime.MAX)
        ? "24:00:00"
        : "%1$tT.%1$tN".formatted(time).replaceFirst("\\.?0{0,9}$", "");
  }

  private static String interval(Interval interval) {
    String time = time(LocalTime.ofNanoOfDay(interval.nanos()));
    return interval.months() == 0 && interval.days() == 0
        ? time
        : "%d years %d months %d days %s"
            .formatted(interval.months() / 12, interval.months() % 12, interval.days(), time);
  }

  private static String blob(byte[] bytes) {
    StringBuilder text = new StringBuilder();
    for (byte b : bytes) {
      text.append(
          b >= ' ' && b <= '~' && "\\'\"".indexOf(b) < 0
              ? String.valueOf((char) b)
              : "\\x%02X".formatted(b));
    }
    return text.toString();
  }
}
