package dev.sagitta.table;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.denseUnion;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.listView;
import static dev.sagitta.type.Types.runEndEncoded;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.Arrow;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.type.DataType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Rows that share their items, level upon level, stand for far more values than they store. */
class SharedItemsTest {
  private static Bytes ints(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * 4).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(values);
    return Bytes.of(bytes);
  }

  private static Batch batch(DataType type, int rows, List<Bytes> data, Batch... children) {
    return Batches.of(type, rows, 0, Bytes.EMPTY, data.toArray(new Bytes[0]), children);
  }

  /** Returns two lists of two items each. */
  private static Batch pairs(Batch fourItems) {
    return batch(list(fourItems.type()), 2, List.of(ints(0, 2, 4)), fourItems);
  }

  /** Each of these makes two rows that both hold two of the given rows. */
  static Stream<Named<UnaryOperator<Batch>>> doublings() {
    return Stream.of(
        Named.of(
            "list views",
            items -> batch(listView(items.type()), 2, List.of(ints(0, 0), ints(2, 2)), items)),
        Named.of(
            "dictionaries",
            items ->
                pairs(
                    Batches.dictionary(
                        dictionary(items.type()),
                        batch(int32(), 4, List.of(ints(0, 1, 0, 1))),
                        Dictionary.of(BaseBatch.of(items))))),
        Named.of(
            "dense unions",
            items ->
                pairs(
                    batch(
                        denseUnion(field("a", items.type())),
                        4,
                        List.of(Bytes.of(new byte[4]), ints(0, 0, 1, 1)),
                        items))),
        Named.of(
            "runs",
            items ->
                pairs(
                    batch(
                        runEndEncoded(items.type()),
                        4,
                        List.of(),
                        batch(int32(), 2, List.of(ints(2, 4))),
                        items))));
  }

  private static Table nested(UnaryOperator<Batch> doubling, int levels) {
    Batch batch = batch(int32(), 2, List.of(ints(7, 7)));
    for (int level = 0; level < levels; level++) {
      batch = doubling.apply(batch);
    }
    return Table.of(List.of(Column.of(field("c", batch.type()), List.of(batch))));
  }

  private static final List<Consumer<Table>> WALKS =
      List.of(
          table -> table.sort("c"),
          table -> table.groupBy("c"),
          Table::distinct,
          table -> table.join(table, Join.inner("c")),
          table -> table.except(table),
          table -> table.aggregate(Aggregate.countDistinct("c")),
          table -> table.column("c").max(),
          table -> table.equals(table.rechunk(1)),
          table -> table.column("c").indexOf(table.column("c").get(1)),
          table -> table.row(0).equals(table.row(1)),
          table -> Arrow.derive(table, "d", row -> row.get(0)),
          table -> table.row(0).hashCode());

  @ParameterizedTest
  @MethodSource("doublings")
  void whatGoesThroughWholeValuesRefusesThem(UnaryOperator<Batch> doubling) {
    Table table = nested(doubling, 30);
    for (Consumer<Table> walk : WALKS) {
      assertThatThrownBy(() -> walk.accept(table))
          .isInstanceOf(LimitExceededException.class)
          .hasMessageContaining("share their items");
    }
    table.validate();
    assertThat(tableFromIPC(tableToIPC(table)).column("c").get(0, List.class)).hasSize(2);
  }

  @ParameterizedTest
  @MethodSource("doublings")
  void aFewLevelsAreWithinTheLimit(UnaryOperator<Batch> doubling) {
    Table table = nested(doubling, 10);
    WALKS.forEach(walk -> walk.accept(table));
    assertThat(table.distinct().numRows()).isOne();
  }

  @Test
  void manyRowsThatEachHoldAllItemsAreRefused() {
    int rows = 100_000;
    Bytes sizes = ints(IntStream.generate(() -> rows).limit(rows).toArray());
    Batch items = columnFromArray(new int[rows]).batches().get(0);
    Batch lists = batch(listView(int32()), rows, List.of(ints(new int[rows]), sizes), items);
    Column column = Column.of(field("c", lists.type()), List.of(lists));

    assertThatThrownBy(column::min).isInstanceOf(LimitExceededException.class);
    assertThat(column.get(5)).isEqualTo(column.get(6));
  }
}
