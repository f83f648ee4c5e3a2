package dev.sagitta.table.internal.compute;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.decimal128;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.uint16;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.build.TableBuilder;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.testing.MemoryKind;
import dev.sagitta.type.DataType;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Selections that are long enough to switch between copying runs and single rows. */
class RowSelectorTest {
  private static final int ROWS = 20_000;

  private static Table table(MemoryKind memory) {
    TableBuilder columns = tableBuilder();
    List<Integer> numbers =
        IntStream.range(0, ROWS).mapToObj(i -> i % 11 == 3 ? null : i % 120).toList();
    for (DataType type : List.of(int8(), uint16(), float32(), int64(), decimal128(9, 2))) {
      columns.column(type.toString(), numbers, type);
    }
    List<String> words =
        numbers.stream()
            .map(n -> n == null ? null : "é".repeat(n % 3) + "w".repeat(n / 3))
            .toList();
    for (DataType type : List.of(utf8(), largeUtf8(), dictionary(utf8()))) {
      columns.column(type.toString(), words, type);
    }
    columns.column("bool", numbers.stream().map(n -> n == null ? null : n % 3 == 0).toList());
    return memory.copyOf(columns.build().rechunk(9000)).slice(5, ROWS);
  }

  private static void assertHasRows(Table selected, Table table, int[] rows) {
    selected.validate(Validation.STRICT);
    for (int column = 0; column < table.numCols(); column++) {
      List<Object> values = table.column(column).toList(Object.class);
      assertThat(selected.column(column).toList(Object.class))
          .isEqualTo(IntStream.of(rows).mapToObj(values::get).toList());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aFilterKeepsItsRowsWhereverTheMaskIsDenseOrSparse(MemoryKind memory) {
    Table table = table(memory);
    Random random = new Random(1);
    double[] shares = {0.5, 0.995, 0.01, 1, 0, 0.9};
    List<Boolean> marks =
        IntStream.range(0, (int) table.numRows())
            .mapToObj(i -> i % 997 == 0 ? null : random.nextDouble() < shares[i / 3500])
            .toList();
    int[] kept =
        IntStream.range(0, marks.size()).filter(i -> Boolean.TRUE.equals(marks.get(i))).toArray();

    for (DataType type : List.of(bool(), runEndEncoded(bool()))) {
      Column mask = columnFromValues(marks, type);
      assertHasRows(table.filter(mask), table, kept);
      assertHasRows(table.filter(mask.toBooleanArray(false)), table, kept);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aTakeCopiesScatteredRowsAndRuns(MemoryKind memory) {
    Table table = table(memory);
    IntStream scattered = new Random(1).ints(66_000, 0, (int) table.numRows());
    int[] rows = IntStream.concat(scattered, IntStream.range(3, 19_000)).toArray();

    assertHasRows(table.take(rows), table, rows);
  }

  @Test
  void consecutiveRowsAreNotCopied() {
    Table table = table(MemoryKind.ARRAY);

    Batch taken = table.take(IntStream.range(0, 8995).toArray()).batches().get(0).column(0);

    assertThat(taken).isSameAs(table.batches().get(0).column(0));
  }
}
