package dev.sagitta.interop;

import dev.sagitta.table.Extension;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.type.Interval;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Spells values in a way that every reader can match, whatever types it has turned them into.
 *
 * <p>A table is the list of its columns. Lists, structs and the entries of maps stand in square
 * brackets. Dates and times count milliseconds, durations and intervals list months, days and
 * milliseconds, a decimal is its unscaled value, a boolean is 0 or 1, and bytes are an x and their
 * hexadecimal digits.
 */
final class ValueText {
  /** Gives the stored values of every extension type, as most readers do. */
  static final Extension AS_STORED = field -> stored -> stored;

  /** DuckDB gives the bytes of a UUID as such text. */
  private static final Pattern UUID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){4}\\p{XDigit}{8}");

  private ValueText() {}

  static String of(Table table) {
    return list(IntStream.range(0, table.numCols()).mapToObj(table::column).toList());
  }

  private static String list(Iterable<?> items) {
    StringJoiner text = new StringJoiner(",", "[", "]");
    items.forEach(item -> text.add(text(item)));
    return text.toString();
  }

  private static String text(Object value) {
    if (value instanceof String string) {
      return UUID.matcher(string).matches() ? "x" + string.replace("-", "") : '"' + string + '"';
    } else if (value instanceof Boolean bool) {
      return bool ? "1" : "0";
    } else if (value instanceof byte[] bytes) {
      return "x" + HexFormat.of().formatHex(bytes);
    } else if (value instanceof BigDecimal decimal) {
      return decimal.unscaledValue().toString();
    } else if (value instanceof Float || value instanceof Double) {
      return new BigDecimal(((Number) value).doubleValue()).toPlainString();
    } else if (value instanceof Row row) {
      return list(row.toMap().values());
    } else if (value instanceof Map<?, ?> map) {
      return list(map.entrySet());
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return "[" + text(entry.getKey()) + "," + text(entry.getValue()) + "]";
    } else if (value instanceof Iterable<?> items) {
      return list(items);
    }
    return timeOrNumber(value);
  }

  private static String timeOrNumber(Object value) {
    if (value instanceof LocalDate date) {
      return text(date.atStartOfDay());
    } else if (value instanceof LocalDateTime time) {
      return text(time.toInstant(ZoneOffset.UTC));
    } else if (value instanceof Instant instant) {
      return text(instant.toEpochMilli());
    } else if (value instanceof LocalTime time) {
      // Sagitta gives 24:00:00 as the last nanosecond of the day.
      return text((time.toNanoOfDay() + 1) / 1_000_000);
    } else if (value instanceof Duration duration) {
      return list(List.of(0, 0, duration.toMillis()));
    } else if (value instanceof Interval interval) {
      return list(List.of(interval.months(), interval.days(), interval.nanos() / 1_000_000));
    }
    return String.valueOf(value);
  }
}
