package dev.sagitta.build;

import static dev.sagitta.Arrow.columnBuilder;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.listView;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.utf8View;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.Batch;
import dev.sagitta.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Dictionaries and runs recognize a repeated value, while their buffers keep changing. */
class RepeatedValuesTest {
  static Stream<Arguments> listTypesAndTwoItems() {
    return Stream.of(
        Arguments.of(list(int32()), 0, 1),
        Arguments.of(list(bool()), false, true),
        Arguments.of(listView(utf8View()), "", "too long to lie within a view"),
        Arguments.of(list(dictionary(int32())), 0, 1),
        Arguments.of(list(runEndEncoded(int32())), 0, 1));
  }

  @ParameterizedTest
  @MethodSource("listTypesAndTwoItems")
  void aDictionaryHoldsEachValueOnceAcrossBatches(DataType type, Object a, Object b) {
    List<List<Object>> distinct = allListsOfFour(asList(a, b, null));
    ColumnBuilder builder = columnBuilder(dictionary(type));
    builder.appendAll(twiceEach(distinct.subList(0, 50))).flush();

    Batch batch = builder.appendAll(twiceEach(distinct)).flush();

    assertThat(batch.dictionary().toList(Object.class)).isEqualTo(distinct);
    assertThat(batch.toList(Object.class)).isEqualTo(twiceEach(distinct));
  }

  @ParameterizedTest
  @MethodSource("listTypesAndTwoItems")
  void equalNeighboursMakeOneRun(DataType type, Object a, Object b) {
    List<List<Object>> distinct = allListsOfFour(asList(a, b, null));

    Batch batch = columnBuilder(runEndEncoded(type)).appendAll(twiceEach(distinct)).flush();

    assertThat(batch.children().get(1).toList(Object.class)).isEqualTo(distinct);
    assertThat(batch.toList(Object.class)).isEqualTo(twiceEach(distinct));
  }

  @Test
  void nansWithDifferentBitsAreDifferentValues() {
    double other = Double.longBitsToDouble(Double.doubleToRawLongBits(Double.NaN) + 1);
    double[] values = {Double.NaN, other, other};

    Batch encoded = columnBuilder(dictionary(float64())).appendArray(values).flush();
    Batch runs = columnBuilder(runEndEncoded(float64())).appendArray(values).flush();

    assertThat(encoded.indices().toIntArray()).containsExactly(0, 1, 1);
    assertThat(runs.children().get(0).toIntArray()).containsExactly(1, 3);
  }

  @Test
  void aReusedByteArrayIsTakenByWhatItHoldsEachTime() {
    byte[] reused = {1};
    ColumnBuilder builder = columnBuilder(dictionary(binary())).append(reused);
    reused[0] = 2;

    Batch batch = builder.append(reused).append(new byte[] {1}).flush();

    assertThat(batch.indices().toIntArray()).containsExactly(0, 1, 0);
  }

  @Test
  void aNumberInARefusedRowIsForgotten() {
    for (DataType item : List.of(dictionary(int32()), runEndEncoded(int32()))) {
      ColumnBuilder builder = columnBuilder(list(item)).append(List.of(1));

      assertThatThrownBy(() -> builder.append(List.of(2, "no number")))
          .isInstanceOf(ConversionException.class);

      assertThat(builder.append(List.of(2, 3, 2)).build())
          .containsExactly(List.of(1), List.of(2, 3, 2));
    }
  }

  private static List<List<Object>> allListsOfFour(List<Object> items) {
    List<List<Object>> lists = new ArrayList<>();
    for (int i = 0; i < 81; i++) {
      lists.add(
          asList(items.get(i / 27), items.get(i / 9 % 3), items.get(i / 3 % 3), items.get(i % 3)));
    }
    return lists;
  }

  private static List<List<Object>> twiceEach(List<List<Object>> values) {
    return values.stream().flatMap(value -> Stream.of(value, value)).toList();
  }
}
