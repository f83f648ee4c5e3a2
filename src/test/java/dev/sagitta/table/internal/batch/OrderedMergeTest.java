package dev.sagitta.table.internal.batch;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.build.Buffers;
import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.DictionaryType;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OrderedMergeTest {
  private static final DictionaryType ORDERED = new DictionaryType(utf8(), int8(), true);

  /** Returns a batch that uses each value of an ordered dictionary once, the greatest first. */
  private static Batch levels(String... values) {
    List<Integer> keys =
        IntStream.range(0, values.length).mapToObj(i -> values.length - 1 - i).toList();
    return Buffers.wrapDictionary(
        field("v", ORDERED),
        columnFromValues(keys, int8()).batches().get(0),
        columnFromArray(values, utf8()).batches().get(0),
        List.of());
  }

  private static Batch inStruct(Batch child) {
    return Batches.of(
        struct(field("v", child.type())), child.length(), 0, Bytes.EMPTY, new Bytes[0], child);
  }

  private static Batch inList(Batch child) {
    return Batches.of(
        fixedSizeList(child.type(), 1), child.length(), 0, Bytes.EMPTY, new Bytes[0], child);
  }

  static Stream<UnaryOperator<Batch>> nestings() {
    return Stream.of(batch -> batch, OrderedMergeTest::inStruct, batch -> inList(inStruct(batch)));
  }

  private static Table table(UnaryOperator<Batch> nesting, Batch... batches) {
    List<Batch> nested = Stream.of(batches).map(nesting).toList();
    return Table.of(List.of(Column.of(field("c", nested.get(0).type()), nested)));
  }

  private static Column innermost(Table table) {
    Column column = table.column(0);
    while (!(column.type() instanceof DictionaryType)) {
      column = column.child(0);
    }
    return column;
  }

  @ParameterizedTest
  @MethodSource("nestings")
  void aNewValueGoesWhereItsDictionaryPutsIt(UnaryOperator<Batch> nesting) {
    Table table = table(nesting, levels("low", "high"), levels("low", "mid", "high"));

    for (Table changed : List.of(table.rechunk(5), table.rechunk(3), table.take(4, 0, 3))) {
      assertThat(innermost(changed).batches())
          .allSatisfy(
              batch ->
                  assertThat(batch.dictionary().toStringArray())
                      .containsExactly("low", "mid", "high"));
    }
    assertThat(table.rechunk(5)).isEqualTo(table);
    assertThat(tableFromIPC(tableToIPC(table.rechunk(5), WriteOptions.file()))).isEqualTo(table);
  }

  @ParameterizedTest
  @MethodSource("nestings")
  void takingRowsBackwardsKeepsTheLeastAndTheGreatest(UnaryOperator<Batch> nesting) {
    Table table = table(nesting, levels("z", "y"), levels("b", "a"));

    for (Table same : List.of(table, table.take(3, 2, 1, 0))) {
      assertThat(List.of(innermost(same).min(), innermost(same).max())).containsExactly("z", "a");
    }
  }

  @Test
  void sortingAndStatisticsFollowTheMergedOrder() {
    Table table =
        table(batch -> batch, levels("mid", "high"), levels("low", "mid", "higher", "high"));

    assertThat(table.sort("c").column(0))
        .containsExactly("low", "mid", "mid", "higher", "high", "high");
    assertThat(table.column(0).statistics().bounds()).containsExactly("low", "high");
  }

  @ParameterizedTest
  @MethodSource("nestings")
  void contradictoryOrdersAreRefusedOnlyWhereTheyWouldBeJoined(UnaryOperator<Batch> nesting) {
    Table table = table(nesting, levels("a", "b"), levels("b", "a"));

    assertThat(innermost(table.take(3, 2)).min()).isEqualTo("b");
    for (Runnable joining : List.<Runnable>of(() -> table.rechunk(4), () -> table.take(3, 0))) {
      assertThatThrownBy(joining::run)
          .isInstanceOf(ConversionException.class)
          .hasMessageContaining("column \"c\"")
          .hasMessageContaining("contradictory orders");
    }
  }
}
