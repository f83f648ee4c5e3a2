package dev.sagitta.table.internal.batch;

import static dev.sagitta.table.internal.batch.Raw.batch;
import static dev.sagitta.table.internal.batch.Raw.numbers;
import static dev.sagitta.table.internal.batch.Raw.stored;
import static dev.sagitta.table.internal.batch.Raw.strings;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.largeList;
import static dev.sagitta.type.Types.largeListView;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.listView;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.nullType;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Row;
import dev.sagitta.type.MapType;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NestedBatchesTest {
  private static final Batch ITEMS = stored(int32(), 9, 1, 2, 3, 4, 9);

  static Stream<Batch> twoPairsAroundANull() {
    return Stream.of(
        batch(list(int32()), "101", List.of(numbers(4, 1, 3, 3, 5)), ITEMS),
        batch(largeList(int32()), "101", List.of(numbers(8, 1, 3, 3, 5)), ITEMS),
        batch(listView(int32()), "101", List.of(numbers(4, 1, -7, 3), numbers(4, 2, 99, 2)), ITEMS),
        batch(
            largeListView(int32()),
            "101",
            List.of(numbers(8, 1, 0, 3), numbers(8, 2, 0, 2)),
            ITEMS),
        batch(fixedSizeList(int32(), 2), "101", List.of(), stored(int32(), 1, 2, 9, 9, 3, 4, 9)));
  }

  @ParameterizedTest
  @MethodSource("twoPairsAroundANull")
  void everyListLayoutGivesListsAndArrays(Batch batch) {
    assertThat(batch.toList(Object.class)).containsExactly(List.of(1, 2), null, List.of(3, 4));
    assertThat(batch.get(2)).hasSameHashCodeAs(List.of(3, 4)).hasToString("[3, 4]");
    assertThat(batch.get(2, int[].class)).containsExactly(3, 4);
    assertThat(batch.get(2, short[].class)).containsExactly(3, 4);
    assertThat(batch.get(2, float[].class)).containsExactly(3, 4);
    assertThat(batch.get(2, double[].class)).containsExactly(3, 4);
    assertThat(batch.get(2, long[].class)).containsExactly(3, 4);
    assertThat(batch.get(2, byte[].class)).containsExactly(3, 4);
    assertThat(batch.get(2, Object[].class)).containsExactly(3, 4);

    assertThat(batch.slice(2, 3).children().get(0).toIntArray()).containsExactly(3, 4);
    assertThatThrownBy(() -> ((List<?>) batch.get(0)).get(2))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> ((List<?>) batch.get(0)).clear())
        .isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(() -> batch.get(2, boolean[].class))
        .hasMessageContaining("row 2: an item cannot go into boolean[]");
  }

  @Test
  void aMapKeepsItsOrderAndItsEntriesKeepRepeatedKeys() {
    MapType type = map(utf8(), int32());
    Batch entries =
        batch(
            type.entries().type(),
            "111",
            List.of(),
            strings("b", "a", "b"),
            stored(int32(), 1, 2, 3));
    Batch batch = batch(type, "1", List.of(numbers(4, 0, 3)), entries);

    Batch distinct = batch(type, "1", List.of(numbers(4, 1, 3)), entries);
    assertThat(distinct.get(0))
        .isEqualTo(Map.of("b", 3, "a", 2))
        .hasSameHashCodeAs(Map.of("b", 3, "a", 2))
        .hasToString("{a=2, b=3}");
    assertThat(batch.get(0))
        .hasToString("{b=1, a=2, b=3}")
        .isEqualTo(batch.get(0))
        .isNotEqualTo(distinct.get(0));
    assertThatThrownBy(() -> batch.get(0, Map.class).get("b"))
        .isInstanceOf(ConversionException.class)
        .hasMessageContainingAll("row 0", "List.class");
    assertThat((Object) batch.get(0, List.class))
        .isEqualTo(List.of(Map.entry("b", 1), Map.entry("a", 2), Map.entry("b", 3)));
  }

  @Test
  void byteArraysInsideValuesCountByTheirContents() {
    MapType type = map(fixedSizeBinary(1), fixedSizeBinary(1));
    Batch bytes = stored(fixedSizeBinary(1), 0xAB, 0xAB);
    Batch entries = batch(type.entries().type(), "11", List.of(), bytes, bytes);
    Batch maps = batch(type, "11", List.of(numbers(4, 0, 1, 2)), entries);
    Batch lists = batch(fixedSizeList(bytes.type(), 1), "11", List.of(), bytes);

    for (Batch batch : List.of(entries, maps, lists)) {
      assertThat(batch.get(0))
          .isEqualTo(batch.get(1))
          .hasSameHashCodeAs(batch.get(1))
          .asString()
          .contains("0xab");
    }
    assertThat(((Map<?, ?>) maps.get(0)).get(new byte[] {(byte) 0xAB}))
        .isEqualTo(new byte[] {(byte) 0xAB});
  }

  @Test
  void aStructIsARowThatLosesNoRepeatedName() {
    Batch batch =
        batch(struct(field("a", int32()), field("a", utf8())), "1", List.of(), ITEMS, strings("s"));
    Row row = (Row) batch.get(0);

    assertThat(row.getInt("a")).isEqualTo(9);
    assertThat(row.getString(1)).isEqualTo("s");
    assertThat(row.toMap()).containsExactly(Map.entry("a", 9), Map.entry("a_1", "s"));
    assertThat(row).hasToString("{a=9, a=s}");
    assertThat((Object) batch.get(0, Map.class)).isEqualTo(row.toMap());
  }

  @Test
  void theTextOfAnEnormousListIsCutShort() {
    int size = Integer.MAX_VALUE;
    Batch batch =
        batch(fixedSizeList(nullType(), size), "1", List.of(), NullBatches.of(nullType(), size));

    assertThat(batch.get(0).toString()).endsWith("null, ...]").hasSizeLessThan(2 << 20);
  }
}
