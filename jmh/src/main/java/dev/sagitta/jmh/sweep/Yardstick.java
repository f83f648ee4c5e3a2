package dev.sagitta.jmh.sweep;

import static dev.sagitta.Arrow.tableToIPC;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.table.Table;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;

/** Plain Java that does roughly the work of a family of operations, on the same data. */
enum Yardstick {
  /** Copies the table's bytes into a new array. */
  COPY,
  /** Fetches as many bytes in words of eight, a random row at a time. */
  GATHER,
  /** Makes a new object of every value, at every depth, and decodes each string. */
  OBJECTS,
  /** Puts each column's values into a {@code HashSet}. */
  HASH,
  /** Sorts each column's values as a {@code List}. */
  SORT,
  /** Appends every value to a {@code StringBuilder}. */
  PRINT;

  Callable<?> on(Table table) {
    return switch (this) {
      case COPY -> tableToIPC(table)::clone;
      case GATHER -> gather((int) table.numRows(), tableToIPC(table).length);
      case OBJECTS, HASH, SORT, PRINT -> {
        List<List<Object>> columns = new ArrayList<>();
        table.toColumns().values().forEach(column -> columns.add(Subjects.plainValues(column)));
        yield () -> columns.stream().map(this::onValues).toList();
      }
    };
  }

  private Object onValues(List<Object> values) {
    return switch (this) {
      case HASH -> new HashSet<>(values);
      case SORT -> values.stream().sorted().toList();
      case PRINT -> values.toString();
      default -> rebuild(values);
    };
  }

  private static Callable<?> gather(int rows, int bytes) {
    int[] order = new Random(1).ints(rows, 0, rows).toArray();
    long[][] columns = new long[Math.max(1, bytes / Long.BYTES / rows)][rows];
    return () -> {
      long[][] taken = new long[columns.length][rows];
      for (int c = 0; c < columns.length; c++) {
        for (int i = 0; i < rows; i++) {
          taken[c][i] = columns[c][order[i]];
        }
      }
      return taken;
    };
  }

  private static Object rebuild(Object value) {
    if (value instanceof String text) {
      return new String(text.getBytes(UTF_8), UTF_8);
    } else if (value instanceof Long number) {
      return number.longValue();
    } else if (value instanceof Integer number) {
      return number.intValue();
    } else if (value instanceof Double number) {
      return number.doubleValue();
    } else if (value instanceof byte[] bytes) {
      return bytes.clone();
    } else if (value instanceof BigDecimal decimal) {
      return BigDecimal.valueOf(decimal.unscaledValue().longValue(), decimal.scale());
    } else if (value instanceof Instant instant) {
      return Instant.ofEpochSecond(instant.getEpochSecond(), instant.getNano());
    } else if (value instanceof List<?> items) {
      List<Object> copy = new ArrayList<>(items.size());
      items.forEach(item -> copy.add(rebuild(item)));
      return copy;
    } else if (value instanceof Map<?, ?> entries) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      entries.forEach((key, item) -> copy.put(key, rebuild(item)));
      return copy;
    }
    return value;
  }
}
