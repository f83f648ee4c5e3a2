package dev.sagitta.ipc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Cells;
import dev.sagitta.testing.Cells.Hex;
import dev.sagitta.type.DataType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.Utf8Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Holds one column against its truth through each way of reaching its values. */
final class AccessPaths {
  private final Table table;
  private final int position;
  private final Column column;
  private final List<Object> truth;

  AccessPaths(Table table, int position, List<Object> truth) {
    this.table = table;
    this.position = position;
    this.column = table.column(position);
    this.truth = truth;
  }

  void check() {
    List<Object> values = Truth.withoutCounts(truth);
    getter("get", values, column::get, Batch::get, Row::get);
    getter(
        "get as Object",
        values,
        row -> column.get(row, Object.class),
        (batch, i) -> batch.get(i, Object.class),
        (row, i) -> row.get(i, Object.class));
    same("iterator", values, column);
    same("toList", values, column.toList(Object.class));
    List<Object> nulls = truth.stream().<Object>map(Objects::isNull).toList();
    getter("isNull", nulls, column::isNull, Batch::isNull, Row::isNull);
    assertThat(column.nullCount()).isEqualTo(Collections.frequency(nulls, true));

    DataType type = column.type().decoded();
    if (all(Number.class) || JsonValues.isCounted(type)) {
      numbers(type);
    } else if (all(Boolean.class)) {
      List<Object> expected = expected(true, value -> value);
      getter(
          "getBoolean",
          expected,
          row -> column.getBoolean(row, true),
          (batch, i) -> batch.getBoolean(i, true),
          (row, i) -> row.getBoolean(i, true));
      export("toBooleanArray", expected, column.toBooleanArray(true), column::toBooleanArray);
    } else if (type instanceof Utf8Type) {
      getter("getString", truth, column::getString, Batch::getString, Row::getString);
      same("toStringArray", truth, Arrays.asList(column.toStringArray()));
      getter(
          "getBytes",
          expected(null, text -> Hex.of(((String) text).getBytes(UTF_8))),
          column::getBytes,
          Batch::getBytes,
          Row::getBytes);
    } else if (all(Hex.class)) {
      getter("getBytes", truth, column::getBytes, Batch::getBytes, Row::getBytes);
    }
  }

  private void numbers(DataType type) {
    if (!JsonValues.isCounted(type)) {
      // Parsing is the one way to the nearest double that every JDK gets right.
      List<Object> doubles =
          expected(
              -1.0,
              value ->
                  value instanceof Float single
                      ? single.doubleValue()
                      : Double.parseDouble(value.toString()));
      getter(
          "getDouble",
          doubles,
          row -> column.getDouble(row, -1),
          (batch, i) -> batch.getDouble(i, -1),
          (row, i) -> row.getDouble(i, -1));
      export("toDoubleArray", doubles, column.toDoubleArray(-1), column::toDoubleArray);
    }
    if (all(Float.class)) {
      List<Object> floats = expected(-1f, value -> value);
      getter(
          "getFloat",
          floats,
          row -> column.getFloat(row, -1),
          (batch, i) -> batch.getFloat(i, -1),
          (row, i) -> row.getFloat(i, -1));
      export("toFloatArray", floats, column.toFloatArray(-1), column::toFloatArray);
    } else if (type instanceof IntType || JsonValues.isCounted(type)) {
      integers();
    }
  }

  private void integers() {
    int bits =
        truth.stream()
            .filter(Objects::nonNull)
            .mapToInt(value -> whole(value).bitLength())
            .max()
            .orElse(0);
    if (bits < Long.SIZE) {
      List<Object> longs = expected(-1L, value -> whole(value).longValue());
      getter(
          "getLong",
          longs,
          row -> column.getLong(row, -1),
          (batch, i) -> batch.getLong(i, -1),
          (row, i) -> row.getLong(i, -1));
      export("toLongArray", longs, column.toLongArray(-1), column::toLongArray);
    } else {
      assertThatThrownBy(() -> column.toLongArray(-1)).isInstanceOf(ConversionException.class);
    }
    if (bits < Integer.SIZE) {
      List<Object> ints = expected(-1, value -> whole(value).intValue());
      getter(
          "getInt",
          ints,
          row -> column.getInt(row, -1),
          (batch, i) -> batch.getInt(i, -1),
          (row, i) -> row.getInt(i, -1));
      export("toIntArray", ints, column.toIntArray(-1), column::toIntArray);
    } else {
      assertThatThrownBy(() -> column.toIntArray(-1)).isInstanceOf(ConversionException.class);
    }
  }

  private static BigInteger whole(Object value) {
    return value instanceof BigInteger big
        ? big
        : BigInteger.valueOf(
            value instanceof Truth.Counted counted
                ? counted.count()
                : ((Number) value).longValue());
  }

  private boolean all(Class<?> type) {
    return truth.stream().allMatch(value -> value == null || type.isInstance(value))
        && truth.stream().anyMatch(Objects::nonNull);
  }

  private List<Object> expected(Object fill, UnaryOperator<Object> convert) {
    return truth.stream().map(value -> value == null ? fill : convert.apply(value)).toList();
  }

  private void getter(
      String name,
      List<Object> expected,
      LongFunction<Object> ofColumn,
      BiFunction<Batch, Integer, Object> ofBatch,
      BiFunction<Row, Integer, Object> ofRow) {
    // Backwards, so that no access profits from the one before.
    Object[] byIndex = new Object[truth.size()];
    Object[] byRowIndex = new Object[truth.size()];
    for (int row = byIndex.length - 1; row >= 0; row--) {
      byIndex[row] = ofColumn.apply(row);
      byRowIndex[row] = ofRow.apply(table.row(row), position);
    }
    List<Object> byBatch = new ArrayList<>();
    for (Batch batch : column.batches()) {
      for (int i = 0; i < batch.length(); i++) {
        byBatch.add(ofBatch.apply(batch, i));
      }
    }
    List<Object> byRow = new ArrayList<>();
    table.forEach(row -> byRow.add(ofRow.apply(row, position)));
    same("Column." + name, expected, Arrays.asList(byIndex));
    same("Table.row()." + name, expected, Arrays.asList(byRowIndex));
    same("Batch." + name, expected, byBatch);
    same("Row." + name, expected, byRow);
  }

  /** Checks an export with a fill value, and that the one without refuses exactly the nulls. */
  private void export(
      String name, List<Object> expected, Object filled, Supplier<Object> unfilled) {
    same(name, expected, org.assertj.core.util.Arrays.asList(filled));
    if (truth.contains(null)) {
      assertThatThrownBy(unfilled::get)
          .isInstanceOf(ConversionException.class)
          .hasMessageContaining("null");
    } else {
      same(name, expected, org.assertj.core.util.Arrays.asList(unfilled.get()));
    }
  }

  private void same(String path, List<Object> expected, Iterable<?> found) {
    Truth.assertSame(expected, Cells.of(found), path + " of " + column.field());
  }
}
