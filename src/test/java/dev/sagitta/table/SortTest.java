package dev.sagitta.table;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SortTest {
  private static List<Object> sorted(Column column) {
    return Table.of(List.of(column)).sort(SortKey.ascending(0)).column(0).toList(Object.class);
  }

  /** Checks that a shuffle of several copies of these values comes back in their order. */
  private static void expectOrder(Field field, Object... ascending) {
    List<Object> expected =
        Stream.of(ascending).flatMap(value -> Collections.nCopies(9, value).stream()).toList();
    List<Object> shuffled = new ArrayList<>(expected);
    Collections.shuffle(shuffled, new Random(1));
    Column column = columnFromValues(shuffled, field);

    assertThat(sorted(column)).isEqualTo(expected);
    assertThat(column.min()).isEqualTo(ascending[0]);
    assertThat(column.max()).isEqualTo(ascending[ascending.length - 1]);
  }

  @Test
  void nanIsTheGreatestAndZerosHaveASign() {
    expectOrder(
        field("v", float64()),
        Double.NEGATIVE_INFINITY,
        -1.5,
        -0.0,
        0.0,
        Double.MIN_VALUE,
        Double.POSITIVE_INFINITY,
        Double.NaN);
    double negativeNan = Double.longBitsToDouble(-1L);
    assertThat(sorted(columnFromArray(new double[] {negativeNan, 1, 2, 0})))
        .containsExactly(0.0, 1.0, 2.0, Double.NaN);
  }

  @Test
  void textGoesByCodePoint() {
    expectOrder(
        field("v", utf8()),
        "",
        "\0",
        "Z",
        "a",
        "abcdefg",
        "abcdefg\0",
        "abcdefgh",
        "é",
        "\uFF5E",
        "😀");
  }

  @Test
  void longTextsThatBeginAlikeAreToldApart() {
    String start = "x".repeat(100_000);
    Column column = columnFromValues(List.of(start + "b", start, start + "a", start + "b", start));

    assertThat(sorted(column).stream().map(text -> ((String) text).substring(start.length())))
        .containsExactly("", "", "a", "b", "b");
  }

  @Test
  void unsignedValuesAreNeverNegative() {
    expectOrder(
        field("v", uint64()),
        BigInteger.ONE,
        BigInteger.TWO.pow(63),
        BigInteger.TWO.pow(64).subtract(BigInteger.ONE));
    expectOrder(
        field("v", fixedSizeBinary(16)).withExtension("arrow.uuid", ""),
        new UUID(1, 1),
        new UUID(1, -1),
        new UUID(-1, 0));
  }

  @Test
  void anExtensionGoesByItsJavaValues() {
    Batch stored = columnFromValues(List.of("10", "9", "-1", "100", "20")).batches().get(0);
    Batch numbers = Batches.mapped(stored, text -> Integer.valueOf((String) text));
    Column column = Column.of(field("v", stored.type()), List.of(numbers));

    assertThat(sorted(column)).containsExactly(-1, 9, 10, 20, 100);
    assertThat(column.max()).isEqualTo(100);
    assertThat(column.sum()).isEqualTo(BigInteger.valueOf(138));
    assertThat(column.indexOf(9L)).isEqualTo(1);
  }

  private static Batch ranked(List<String> ranks, Integer... indices) {
    return Batches.dictionary(
        new DictionaryType(utf8(), int32(), true),
        columnFromValues(Arrays.asList(indices), int32()).batches().get(0),
        Dictionary.of(BaseBatch.of(columnFromValues(ranks, utf8()).batches().get(0))));
  }

  @Test
  void anOrderedDictionaryGoesByRankEvenAfterMerging() {
    Batch first = ranked(List.of("low"), 0, null);
    Batch replaced = ranked(List.of("low", "mid", "high"), 2, 1, 0, 2);
    Column column = Column.of(field("v", first.type()), List.of(first, replaced));
    Column merged = Table.of(List.of(column)).rechunk(6).column(0);

    for (Column levels : List.of(column, merged)) {
      assertThat(sorted(levels)).containsExactly("low", "low", "mid", "high", "high", null);
      assertThat(List.of(levels.min(), levels.max())).containsExactly("low", "high");
    }
  }

  @Test
  void takingRowsKeepsTheRanksOfReplacedOrderedDictionaries() {
    List<Batch> batches =
        List.of(ranked(List.of("low", "mid"), 0, 1), ranked(List.of("mid", "high"), 0, 1));
    Table table = Table.of(List.of(Column.of(field("v", batches.get(0).type()), batches)));
    int[] highFirst = IntStream.range(0, 70_000).map(i -> i < 69_999 ? 3 : 0).toArray();

    for (Table taken : List.of(table.sort(SortKey.descending("v")), table.take(highFirst))) {
      assertThat(List.of(taken.column(0).min(), taken.column(0).max()))
          .containsExactly("low", "high");
    }
  }

  @Test
  void keysWithinOneRunOfAnOrderedDictionaryShareItsRank() {
    Batch levels =
        columnFromValues(List.of("low", "low", "low", "high", "high"), runEndEncoded(utf8()))
            .batches()
            .get(0);
    Batch batch =
        Batches.dictionary(
            new DictionaryType(levels.type(), int32(), true),
            columnFromArray(new int[] {4, 2, 3, 0}).batches().get(0),
            Dictionary.of(BaseBatch.of(levels)));

    assertThat(sorted(Column.of(field("v", batch.type()), List.of(batch))))
        .containsExactly("low", "low", "high", "high");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 30, 50, 62})
  void manyRowsAreSortedStablyByTwoKeys(int unusedBits) {
    Random random = new Random(unusedBits);
    long[] numbers = random.longs(80_000).map(number -> number >> unusedBits).toArray();
    String[] words =
        random
            .ints(numbers.length, 0, 300)
            .mapToObj(i -> "a shared start " + i)
            .toArray(String[]::new);
    int[] rows = IntStream.range(0, numbers.length).toArray();
    Table table =
        tableBuilder()
            .column("number", numbers)
            .column("word", words)
            .column("row", rows)
            .build()
            .rechunk(7001);
    Comparator<Integer> order =
        Comparator.comparing((Integer row) -> numbers[row])
            .reversed()
            .thenComparing(row -> words[row]);

    assertThat(
            table
                .sort(SortKey.descending("number"), SortKey.ascending("word"))
                .column("row")
                .toList(Integer.class))
        .isEqualTo(Arrays.stream(rows).boxed().sorted(order).toList());
  }

  private static Column ranked(List<String> levels, String... values) {
    Batch keys =
        columnFromValues(Arrays.stream(values).map(levels::indexOf).toList(), int32())
            .batches()
            .get(0);
    DictionaryType type = new DictionaryType(utf8(), int32(), true);
    Dictionary dictionary =
        Dictionary.of(BaseBatch.of(columnFromValues(levels, utf8()).batches().get(0)));
    return Column.of(new Field("c", type), List.of(Batches.dictionary(type, keys, dictionary)));
  }

  @Test
  void columnsThatOrderTheirValuesUnlikeDifferAndHaveNoCommonLeast() {
    Column rising = ranked(List.of("a", "b", "x", "y"), "a", "b");
    Column falling = ranked(List.of("b", "a"), "a", "b");
    Column both =
        Column.of(rising.field(), List.of(rising.batches().get(0), falling.batches().get(0)));

    assertThat((Object) rising)
        .isNotEqualTo(falling)
        .isEqualTo(ranked(List.of("y", "a", "x", "b"), "a", "b"));
    assertThat((Object) both).isEqualTo(both.withName("c"));
    assertThatThrownBy(both::min)
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining("contradictory");
  }
}
