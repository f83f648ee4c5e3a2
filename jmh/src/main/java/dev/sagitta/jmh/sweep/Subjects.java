package dev.sagitta.jmh.sweep;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.field;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.jmh.events.Events;
import dev.sagitta.table.Column;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Types;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The tables of a sweep by name: one of each type, and two of several columns. */
final class Subjects {
  private static final int BATCH_ROWS = 65_536;

  private final Map<String, Table> tables = new HashMap<>();
  private final int rows;

  Subjects(int rows) {
    this.rows = rows;
    Table events = Events.USUAL.table(rows);
    add("flat", events);
    add("int64", events.select("id"));
    add("float64", events.select("amount"));
    add("bool", events.select("flag"));
    add("timestamp", events.select("time"));
    add("text", events.select("email"));
    String[] cities = events.column("city").toStringArray();
    add("dictionary", Types.dictionary(Types.utf8()), i -> cities[i]);
    add("views", Types.utf8View(), i -> cities[i] + i % 1000);
    add("runs", Types.runEndEncoded(Types.int32()), i -> i / 8);
    add("binary", Types.binary(), i -> cities[i].getBytes(UTF_8));
    add("decimal", Types.decimal128(18, 2), i -> BigDecimal.valueOf(i * 7919L % 1_000_003, 2));
    add(
        "struct",
        Types.struct(field("x", Types.float64()), field("place", Types.utf8())),
        i -> i % 20 == 7 ? null : Map.of("x", i % 1000 / 4.0, "place", cities[i]));
    add("list", Types.list(Types.int32()), i -> IntStream.range(i, i + i % 5).boxed().toList());
    add("map", Types.map(Types.utf8(), Types.int32()), i -> Map.of(cities[i], i));
    add(
        "nested",
        Table.of(List.of(column("int64"), column("struct"), column("list"), column("map"))));
  }

  Table get(String name) {
    return tables.get(name);
  }

  /** Returns a column's values as objects of the JDK, none of which is a view of the column. */
  static List<Object> plainValues(Column column) {
    List<Object> values = new ArrayList<>();
    column.forEach(value -> values.add(detach(value)));
    return values;
  }

  private static Object detach(Object value) {
    if (value instanceof Row struct) {
      return struct.toMap();
    } else if (value instanceof Map<?, ?> entries) {
      return new LinkedHashMap<>(entries);
    }
    return value instanceof List<?> items ? new ArrayList<>(items) : value;
  }

  private Column column(String name) {
    return get(name).column(0);
  }

  private void add(String name, DataType type, IntFunction<Object> value) {
    List<Object> values = IntStream.range(0, rows).mapToObj(value).toList();
    add(name, Table.of(List.of(columnFromValues(values, type).withName(name))));
  }

  private void add(String name, Table table) {
    tables.put(name, tableFromIPC(tableToIPC(table.rechunk(BATCH_ROWS))));
  }
}
