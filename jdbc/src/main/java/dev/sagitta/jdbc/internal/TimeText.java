package dev.sagitta.jdbc.internal;

import static java.time.format.DateTimeFormatter.ISO_LOCAL_DATE;
import static java.time.format.DateTimeFormatter.ISO_LOCAL_TIME;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.regex.Pattern;

/** Writes and reads dates and times as SQL spells them: ISO 8601 with a space for the T. */
final class TimeText {
  private static final Pattern ELAPSED = Pattern.compile("^(-?)(\\d+):(\\d\\d):([\\d.]+)$");

  private TimeText() {}

  /** Writes a date, time or timestamp. Years before 1 are 0, -1 and so on. */
  static String of(Object value) {
    int infinity = Infinities.signOf(value);
    if (infinity != 0) {
      return infinity > 0 ? "infinity" : "-infinity";
    } else if (value instanceof LocalDate date) {
      String text = ISO_LOCAL_DATE.format(date);
      return text.startsWith("+") ? text.substring(1) : text;
    } else if (value instanceof LocalTime time) {
      return time.equals(LocalTime.MAX) ? "24:00:00" : ISO_LOCAL_TIME.format(time);
    } else if (value instanceof LocalDateTime local) {
      return of(local.toLocalDate()) + " " + ISO_LOCAL_TIME.format(local);
    } else if (value instanceof OffsetTime time) {
      return of(time.toLocalTime()) + offset(time.getOffset().getId());
    }
    OffsetDateTime zoned = (OffsetDateTime) value;
    return of(zoned.toLocalDateTime()) + offset(zoned.getOffset().getId());
  }

  private static String offset(String id) {
    return id.equals("Z") ? "+00:00" : id;
  }

  /** Does what {@link #of} does, but writes the years before 1 as 1 BC, 2 BC and so on. */
  static String withEra(Object value) {
    TemporalAccessor time = (TemporalAccessor) value;
    String text = of(value);
    if (Infinities.signOf(value) != 0
        || !time.isSupported(ChronoField.YEAR)
        || time.get(ChronoField.YEAR) > 0) {
      return text;
    }
    String year = Integer.toString(time.get(ChronoField.YEAR_OF_ERA));
    String padding = "0".repeat(Math.max(4 - year.length(), 0));
    return padding + year + text.substring(text.indexOf('-', 1)) + " BC";
  }

  /** Reads a timestamp, with an offset if the text has one. A bare date stands for its midnight. */
  static Object parseTimestamp(String text) {
    int time = Math.max(text.indexOf(' '), text.indexOf('T'));
    if (time < 0) {
      return LocalDate.parse(text).atStartOfDay();
    }
    String iso = text.substring(0, time) + 'T' + text.substring(time + 1);
    boolean hasOffset =
        iso.endsWith("Z") || iso.indexOf('+', time) > 0 || iso.indexOf('-', time) > 0;
    return hasOffset ? OffsetDateTime.parse(iso) : LocalDateTime.parse(iso);
  }

  /** Reads a time that may be negative or longer than a day, such as {@code -100:30:00.5}. */
  static Duration parseDuration(String text) {
    return Duration.parse(ELAPSED.matcher(text).replaceFirst("$1PT$2H$3M$4S"));
  }
}
