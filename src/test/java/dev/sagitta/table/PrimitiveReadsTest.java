package dev.sagitta.table;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.float16;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.uint16;
import static dev.sagitta.type.Types.uint32;
import static dev.sagitta.type.Types.uint64;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.type.DataType;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Rows and columns take shortcuts to some numbers, which must answer as the batches do. */
class PrimitiveReadsTest {
  static Stream<DataType> types() {
    return Stream.of(
        int8(), int16(), int32(), int64(), uint16(), uint32(), uint64(), float16(), float32(),
        float64());
  }

  @ParameterizedTest
  @MethodSource("types")
  void everyGetterAgreesOnASliceWithNulls(DataType type) {
    List<Integer> values = IntStream.range(0, 125).mapToObj(i -> i % 4 == 1 ? null : i).toList();
    Table whole = tableFromIPC(tableToIPC(tableBuilder().column("x", values, type).build()));
    Table table = whole.slice(3, 120).rechunk(10);
    Column column = table.column(0);

    assertThat(column).containsExactlyElementsOf(column.toList(Object.class));
    for (int i = 0; i < column.length(); i++) {
      Row row = table.row(i);
      Integer value = values.get(3 + i);
      assertThat(List.of(column.isNull(i), row.isNull(0))).containsOnly(value == null);
      assertThat(
              Stream.<Number>of(
                      column.getInt(i, -7),
                      column.getLong(i, -7),
                      column.getFloat(i, -7),
                      column.getDouble(i, -7),
                      row.getInt(0, -7),
                      row.getLong(0, -7),
                      row.getFloat(0, -7),
                      row.getDouble(0, -7))
                  .map(Number::doubleValue))
          .containsOnly(value == null ? -7.0 : value);
    }
    assertThat(whole.slice(3, 120).column(0).toDoubleArray(-7))
        .containsExactly(
            values.subList(3, 120).stream().mapToDouble(v -> v == null ? -7 : v).toArray());
    Row missing = table.row(2);
    for (Runnable getter :
        List.<Runnable>of(
            () -> missing.getInt(0),
            () -> missing.getLong(0),
            () -> missing.getFloat(0),
            () -> missing.getDouble(0))) {
      assertThatThrownBy(getter::run)
          .hasMessageContaining("column \"x\", row 2: the value is null");
    }
  }

  @Test
  void iteratorsPassEmptyBatchesAndEndAsIteratorsDo() {
    Table one = tableBuilder().column("x", new long[] {5}).build();
    RecordBatch full = one.batches().get(0);
    RecordBatch empty = full.slice(0, 0);
    Table table = Table.of(one.schema(), List.of(empty, full, empty, empty, full, empty));

    for (Iterator<?> iterator : List.of(table.iterator(), table.column(0).iterator())) {
      assertThat(List.of(iterator.next(), iterator.next())).containsAnyOf(5L, one.row(0));
      assertThat(iterator.hasNext()).isFalse();
      assertThatThrownBy(iterator::next).isInstanceOf(NoSuchElementException.class);
    }
  }
}
