package dev.sagitta.testing;

import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.batch.MapValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A table's values as plain objects, which compare by content and print well. */
public final class Cells {
  private Cells() {}

  /** A struct's members, in order. */
  public record Members(List<Object> values) {}

  /** A map's keys and values as lists of two, in order and with repeats. */
  public record Pairs(List<Object> pairs) {}

  /** A binary value. */
  public record Hex(String digits) {
    public static Hex of(byte[] bytes) {
      return new Hex(HexFormat.of().formatHex(bytes));
    }
  }

  /** Returns a list that may hold nulls. */
  public static List<Object> values(Object... values) {
    return Arrays.asList(values);
  }

  /** Returns the cells of each column. */
  public static List<List<Object>> of(Table table) {
    return IntStream.range(0, table.numCols()).mapToObj(i -> of(table.column(i))).toList();
  }

  /** Returns the cells of a column or the items of a list. */
  public static List<Object> of(Iterable<?> values) {
    List<Object> cells = new ArrayList<>();
    values.forEach(value -> cells.add(plain(value)));
    return cells;
  }

  /** Returns the cell for what a {@code get} returned. */
  public static Object plain(Object value) {
    if (value instanceof byte[] bytes) {
      return Hex.of(bytes);
    } else if (value instanceof Row row) {
      return new Members(IntStream.range(0, row.size()).mapToObj(i -> plain(row.get(i))).toList());
    } else if (value instanceof MapValue map) {
      return new Pairs(of(map.storedEntries()));
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return values(plain(entry.getKey()), plain(entry.getValue()));
    }
    return value instanceof List<?> list ? of(list) : value;
  }
}
