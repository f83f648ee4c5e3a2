package dev.sagitta.table;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.table.ChildRanges.NONE;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.utf8;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.build.Buffers;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.Layout;
import dev.sagitta.type.ListType;
import dev.sagitta.type.UnionType;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChildRangesTest {
  private static final Field ITEM = field("item", int32());

  @ParameterizedTest
  @EnumSource
  void aListIsARangeOfItems(Layout layout) {
    List<List<Integer>> lists =
        Arrays.asList(List.of(1), null, List.of(), List.of(2, 3), List.of(4));

    assertEverySliceHolds(batch(new ListType(ITEM, layout), lists), lists);
  }

  @Test
  void aNullListOfFixedSizeHasNoItems() {
    List<List<Integer>> lists = Arrays.asList(List.of(1, 2), null, List.of(3, 4));
    Batch batch = batch(new FixedSizeListType(ITEM, 2), lists);

    assertEverySliceHolds(batch, lists);
    assertThat(ChildRanges.of(batch).startsIn(0)).containsExactly(0, NONE, 4);
  }

  @Test
  void aMapIsARangeOfEntries() {
    Batch maps = batch(map(utf8(), int32()), List.of(Map.of("a", 1), Map.of("b", 2))).slice(1, 2);
    ChildRanges ranges = ChildRanges.of(maps);

    assertThat(ranges.size(0)).isEqualTo(1);
    assertThat(maps.children().get(0).children().get(0).get(ranges.start(0))).isEqualTo("b");
  }

  @Test
  void theRowsOfARunShareOneValue() {
    List<String> values = Arrays.asList("a", "a", null, "b", "b", "b");
    Batch runs = batch(runEndEncoded(utf8()), values);

    assertEverySliceHolds(runs, values.stream().map(Arrays::asList).toList());
    assertThat(ChildRanges.of(runs).startsIn(1)).containsExactly(0, 0, 1, 2, 2, 2);
    assertThat(ChildRanges.of(runs.slice(4, 6)).startsIn(1)).containsExactly(0, 0);
    assertThat(ChildRanges.of(runs).startsIn(0)).containsOnly(NONE);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aUnionSelectsAMemberByItsPositionRatherThanItsTypeId(boolean dense) {
    List<Object> values = List.of("a", 1, 2, "b");
    Batch union =
        batch(new UnionType(List.of(ITEM, field("s", utf8())), List.of(9, 4), dense), values);

    assertEverySliceHolds(union, values.stream().map(List::of).toList());
    assertThat(ChildRanges.of(union).child(0)).isEqualTo(1);
    assertThat(ChildRanges.of(union).startsIn(1)).containsExactly(0, NONE, NONE, dense ? 1 : 3);
  }

  @Test
  void whatHasNoRangeIsRefused() {
    ChildRanges lists = ChildRanges.of(batch(new FixedSizeListType(ITEM, 1), List.of(List.of(1))));
    ChildRanges runs = ChildRanges.of(batch(runEndEncoded(utf8()), List.of("a")));

    for (ChildRanges ranges : List.of(lists, runs)) {
      assertThatThrownBy(() -> ranges.child(1)).isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> ranges.start(1)).isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> ranges.size(-1)).isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> ranges.startsIn(2)).isInstanceOf(IndexOutOfBoundsException.class);
    }
    assertThatThrownBy(() -> ChildRanges.of(batch(utf8(), List.of("a"))))
        .isInstanceOf(ConversionException.class)
        .hasMessageEndingWith("expected a batch of lists, maps, unions or runs, found utf8");
  }

  @Test
  void anOffsetPastTheItemsIsMalformed() {
    ByteBuffer offsets = ByteBuffer.allocate(12).order(LITTLE_ENDIAN).putInt(4, 7).putInt(8, 1);
    List<ByteBuffer> buffers = List.of(ByteBuffer.allocate(0), offsets);
    List<Batch> items = List.of(batch(int32(), List.of(1)));
    Batch lists = Buffers.wrap(field("v", list(ITEM)), 2, 0, buffers, items, List.of());

    assertThatThrownBy(() -> ChildRanges.of(lists).size(0))
        .isInstanceOf(MalformedDataException.class);
  }

  /** Takes for each row the values that it has in its child, or null for none. */
  private static void assertEverySliceHolds(Batch batch, List<? extends List<?>> expected) {
    for (int from = 0; from < batch.length(); from++) {
      for (int to = from; to <= batch.length(); to++) {
        Batch slice = batch.slice(from, to);
        ChildRanges ranges = ChildRanges.of(slice);
        int[] starts = new int[slice.length()];
        int[] sizes = new int[slice.length()];
        ranges.copyTo(starts, sizes);
        for (int row = 0; row < slice.length(); row++) {
          assertThat(starts[row]).isEqualTo(ranges.start(row));
          assertThat(sizes[row]).isEqualTo(ranges.size(row));
          Batch child = slice.children().get(ranges.child(row));
          Batch found = child.slice(ranges.start(row), ranges.start(row) + ranges.size(row));
          List<?> wanted = expected.get(from + row);
          assertThat(found.toList(Object.class)).isEqualTo(wanted == null ? List.of() : wanted);
        }
      }
    }
  }

  private static Batch batch(DataType type, List<?> values) {
    return columnFromValues(values, type).batches().get(0);
  }
}
