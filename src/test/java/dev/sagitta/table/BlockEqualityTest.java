package dev.sagitta.table;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sagitta.type.DataType;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Equality and bounds go a block at a time, and must still see one value among thousands. */
class BlockEqualityTest {
  static Stream<Arguments> neighbours() {
    BigInteger wide = BigInteger.TEN.pow(30);
    return Stream.of(
        arguments(float64(), -0.0, 0.0),
        arguments(bool(), false, true),
        arguments(
            uint64(),
            BigInteger.ONE.shiftLeft(63),
            BigInteger.ONE.shiftLeft(63).add(BigInteger.ONE)),
        arguments(decimal(38, 0), wide, wide.add(BigInteger.ONE)),
        arguments(decimal(38, 0), -1, 1),
        arguments(utf8(), "a", "b"),
        arguments(utf8View(), "", "a text of some length"),
        arguments(dictionary(utf8()), "a", "b"),
        arguments(list(int8()), List.of(1), List.of(1, 1)),
        arguments(list(utf8()), List.of("a"), List.of("b")),
        arguments(
            struct(field("a", int8()), field("b", utf8())), List.of(1, "a"), List.of(1, "b")));
  }

  @ParameterizedTest
  @MethodSource("neighbours")
  void oneRowMakesTheDifference(DataType type, Object usual, Object greater) {
    List<Object> values = new ArrayList<>(Collections.nCopies(3000, usual));
    Column plain = columnFromValues(values, type);
    assertThat(plain)
        .isEqualTo(Table.of(List.of(columnFromValues(values, type))).rechunk(700).column(0));
    for (int row : new int[] {0, 1023, 1024, 2999}) {
      values.set(row, greater);
      Column changed = columnFromValues(values, type);
      assertThat(changed).isNotEqualTo(plain).isEqualTo(columnFromValues(values, type));
      assertThat(changed.max()).isEqualTo(changed.get(row));
      assertThat(changed.min()).isEqualTo(plain.get(0));
      values.set(row, null);
      assertThat(columnFromValues(values, type)).isNotEqualTo(plain);
      values.set(row, usual);
    }
  }
}
