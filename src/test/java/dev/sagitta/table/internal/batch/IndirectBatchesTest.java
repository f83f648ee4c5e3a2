package dev.sagitta.table.internal.batch;

import static dev.sagitta.table.internal.batch.Raw.batch;
import static dev.sagitta.table.internal.batch.Raw.encoded;
import static dev.sagitta.table.internal.batch.Raw.numbers;
import static dev.sagitta.table.internal.batch.Raw.stored;
import static dev.sagitta.table.internal.batch.Raw.strings;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.uint8;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.table.Batch;
import dev.sagitta.table.Validation;
import dev.sagitta.type.Field;
import dev.sagitta.type.UnionType;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class IndirectBatchesTest {
  private static final Batch VALUES = stored(int64(), "101", 5, 0, 1L << 40);
  private static final List<Field> ALTERNATIVES = List.of(field("a", int64()), field("b", int64()));

  static Stream<Batch> fiveFiveNullLarge() {
    Batch fives = stored(int64(), 5, 5);
    return Stream.of(
        encoded(stored(uint8(), 0, 0, 1, 2), VALUES),
        encoded(stored(int32(), "1101", 0, 0, 999, 2), VALUES),
        batch(runEndEncoded(int64()), "1111", List.of(), stored(int32(), 2, 3, 50), VALUES),
        batch(
            new UnionType(ALTERNATIVES, List.of(7, 3), true),
            "1111",
            List.of(numbers(1, 7, 3, 7, 7), numbers(4, 0, 1, 1, 2)),
            VALUES,
            fives),
        batch(
            new UnionType(ALTERNATIVES, List.of(7, 3), false),
            "1101",
            List.of(numbers(1, 3, 3, 99, 7)),
            stored(int64(), 0, 0, 0, 1L << 40),
            fives));
  }

  @ParameterizedTest
  @MethodSource("fiveFiveNullLarge")
  void typedGettersGiveTheLogicalValue(Batch batch) {
    assertThat(batch.toList(Object.class)).containsExactly(5L, 5L, null, 1L << 40);
    assertThat(batch.toLongArray(-1)).containsExactly(5, 5, -1, 1L << 40);
    assertThat(batch.slice(1, 4).toDoubleArray(-1)).containsExactly(5, -1, 0x1p40);
    assertThat(batch.nullCount()).isEqualTo(1);
    assertThat(batch.slice(0, 2).nullCount()).isZero();
    assertThatThrownBy(() -> batch.getLong(2)).hasMessageContaining("row 2: the value is null");
    assertThatThrownBy(() -> batch.getInt(3))
        .hasMessageContaining("row 3: the value 1099511627776");
  }

  @ParameterizedTest
  @MethodSource("fiveFiveNullLarge")
  void copiesAreEqualAndFollowTheSpecification(Batch batch) {
    Batch copy =
        Batches.concat(
            List.of(batch.slice(1, 4), batch.slice(0, 1), NullBatches.of(batch.type(), 2)));

    assertThat(copy.toList(Long.class)).containsExactly(5L, null, 1L << 40, 5L, null, null);
    copy.validate(Validation.STRICT);
  }

  @Test
  void aDictionaryDecodesEachStringOnceButSharesNoByteArray() {
    Batch text = encoded(stored(int8(), 1, 0, 1), strings("no", "yes"));
    Batch bytes = encoded(stored(int8(), 0, 0), stored(fixedSizeBinary(1), 4));

    assertThat(text.getString(0)).isEqualTo("yes").isSameAs(text.slice(2, 3).get(0));
    assertThat(text.indices().toIntArray()).containsExactly(1, 0, 1);
    assertThat(text.dictionary().toStringArray()).containsExactly("no", "yes");
    assertThat(bytes.get(0)).isEqualTo(bytes.get(1)).isNotSameAs(bytes.get(1));
  }

  @Test
  void appendingToADictionaryLeavesItsOtherFormsAlone() {
    Dictionary base =
        Dictionary.of(BaseBatch.of(strings("a")))
            .plus(BaseBatch.of(strings("b")))
            .plus(BaseBatch.of(strings("c")));
    Dictionary left = base.plus(BaseBatch.of(strings("left")));
    Dictionary right = base.plus(BaseBatch.of(strings("right")));

    assertThat(base.values().toStringArray()).containsExactly("a", "b", "c");
    assertThat(left.values().toStringArray()).containsExactly("a", "b", "c", "left");
    assertThat(right.valuesAfter(base).toStringArray()).containsExactly("right");
    assertThat(
            List.of(
                left.startsWith(base),
                right.startsWith(base),
                left.startsWith(right),
                base.startsWith(left)))
        .containsExactly(true, true, false, false);
  }

  @Test
  void runsAnswerInAnyOrderAndTheirSlicesAreRebased() {
    Batch batch =
        batch(
            runEndEncoded(utf8(), int16()),
            "1".repeat(9),
            List.of(),
            stored(int16(), 2, 3, 7, 9),
            strings("a", "b", "c", "d"));

    assertThat(IntStream.of(8, 0, 6, 2, 3, 1).mapToObj(batch::getString))
        .containsExactly("d", "a", "c", "b", "c", "a");
    assertThat(batch.slice(2, 5).children())
        .extracting(child -> child.toList(Object.class))
        .containsExactly(List.of((short) 1, (short) 3), List.of("b", "c"));
  }
}
