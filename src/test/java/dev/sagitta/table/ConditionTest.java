package dev.sagitta.table;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.table.Condition.contains;
import static dev.sagitta.table.Condition.equal;
import static dev.sagitta.table.Condition.greater;
import static dev.sagitta.table.Condition.greaterOrEqual;
import static dev.sagitta.table.Condition.in;
import static dev.sagitta.table.Condition.isNull;
import static dev.sagitta.table.Condition.less;
import static dev.sagitta.table.Condition.lessOrEqual;
import static dev.sagitta.table.Condition.not;
import static dev.sagitta.table.Condition.notEqual;
import static dev.sagitta.table.Condition.startsWith;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.decimal64;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.nullType;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.uint8;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.value.Numbers;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.TimeUnit;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConditionTest {
  private static Table table(DataType type, Object... values) {
    return tableBuilder().column("v", asList(values), type).build();
  }

  /** Returns the rows that pass, and checks that every layout of the column gives the same. */
  private static List<Integer> rows(Table table, Condition condition) {
    Table numbered =
        table.withColumn(
            "row", columnFromArray(IntStream.range(0, (int) table.numRows()).toArray()));
    List<Integer> plain = numbered.filter(condition).column("row").toList(Integer.class);
    DataType type = table.column("v").type();
    for (DataType layout :
        type instanceof DictionaryType || table.schema().field("v").extensionName() != null
            ? List.<DataType>of()
            : List.of(dictionary(type), runEndEncoded(type, int32()))) {
      Table encoded = numbered.withColumn("v", table.column("v").cast(layout)).rechunk(3);
      assertThat(encoded.filter(condition).column("row").toList(Integer.class))
          .as("%s in %s", condition, layout)
          .isEqualTo(plain);
    }
    return plain;
  }

  private static final List<BigDecimal> EDGES =
      Stream.of(
              "-1E+30",
              "-9223372036854775809",
              "-9223372036854775808",
              "-129",
              "-0.5",
              "0",
              "0.25",
              "1",
              "127",
              "255",
              "9007199254740992",
              "9007199254740993",
              "9223372036854775807",
              "9223372036854775808",
              "18446744073709551615",
              "1E+30")
          .map(BigDecimal::new)
          .toList();

  static List<DataType> numberTypes() {
    return List.of(
        int8(),
        uint8(),
        int64(),
        uint64(),
        float64(),
        decimal(38, 2),
        decimal(76, 2),
        decimal64(18, 2));
  }

  @ParameterizedTest
  @MethodSource("numberTypes")
  void numbersAreComparedExactly(DataType type) {
    List<BigDecimal> values =
        new ArrayList<>(
            EDGES.stream()
                .filter(edge -> catchThrowable(() -> table(type, edge)) == null)
                .toList());
    values.add(null);
    Table table = table(type, values.toArray());
    for (BigDecimal edge : EDGES) {
      for (Number constant : List.of(edge, edge.doubleValue(), edge.longValue())) {
        BigDecimal exact = Numbers.toDecimal(constant);
        Map<Condition, IntPredicate> meanings =
            Map.of(
                equal("v", constant),
                order -> order == 0,
                notEqual("v", constant),
                order -> order != 0,
                less("v", constant),
                order -> order < 0,
                lessOrEqual("v", constant),
                order -> order <= 0,
                greater("v", constant),
                order -> order > 0,
                greaterOrEqual("v", constant),
                order -> order >= 0,
                in("v", constant, 77),
                order -> order == 0);
        meanings.forEach(
            (condition, meaning) ->
                assertThat(rows(table, condition))
                    .as("%s", condition)
                    .isEqualTo(
                        IntStream.range(0, values.size() - 1)
                            .filter(i -> meaning.test(values.get(i).compareTo(exact)))
                            .boxed()
                            .toList()));
      }
    }
  }

  @Test
  void zerosAreEqualAndNanIsTheGreatest() {
    Table floats = table(float32(), -0f, 0f, Float.NaN, Float.POSITIVE_INFINITY, 0.1f, null);
    assertThat(rows(floats, equal("v", 0))).containsExactly(0, 1);
    assertThat(rows(floats, in("v", -0.0, Double.NaN))).containsExactly(0, 1, 2);
    assertThat(rows(floats, greater("v", new BigDecimal("1E+999999999")))).containsExactly(2, 3);
    assertThat(rows(floats, less("v", new BigDecimal("1E-999999999")))).containsExactly(0, 1);
    assertThat(rows(table(int8(), 0, 1), less("v", new BigDecimal("1E-999999999"))))
        .containsExactly(0);
    assertThat(rows(table(int8(), 0, 1), less("v", Double.NaN))).containsExactly(0, 1);
    assertThat(rows(floats, equal("v", 0.1))).isEmpty();
  }

  @Test
  void betweenFloatsAndDecimalsTheDigitsCountAsInACast() {
    assertThat(rows(table(decimal(4, 2), 19.98, 19.99), equal("v", 19.99))).containsExactly(1);
    assertThat(rows(table(float32(), 0.1f, 0.2f), lessOrEqual("v", new BigDecimal("0.1"))))
        .containsExactly(0);
  }

  @Test
  void aNullIsNeitherTrueNorFalse() {
    Table table = table(int32(), 1, null, 3);
    assertThat(rows(table, not(greater("v", 1)))).containsExactly(0);
    assertThat(rows(table, not(greater("v", 1).and(not(isNull("v")))))).containsExactly(0, 1);
    assertThat(rows(table, in("v", 1, null))).containsExactly(0);
    assertThat(rows(table, not(in("v", 1, null)))).isEmpty();
    assertThat(rows(table, not(in("v")))).containsExactly(0, 2);
    assertThat(table(nullType(), null, null).filter(notEqual("v", "a")).numRows()).isZero();
  }

  static List<DataType> textTypes() {
    return List.of(utf8(), largeUtf8(), utf8View());
  }

  @ParameterizedTest
  @MethodSource("textTypes")
  void textIsTestedAsJavaDoes(DataType type) {
    Random random = new Random(1);
    Supplier<String> word =
        () ->
            random
                .ints(random.nextInt(14), 0, 12)
                .mapToObj(i -> i < 9 ? "a" : i < 11 ? "b" : "é")
                .collect(Collectors.joining());
    List<String> values =
        Stream.generate(word)
            .limit(2500)
            .map(text -> text.length() == 13 ? text.repeat(30) : text)
            .toList();
    Table table = tableBuilder().column("v", values, type).build();
    for (String constant : Stream.generate(word).limit(25).toList()) {
      Map<Condition, Predicate<String>> meanings =
          Map.of(
              equal("v", constant),
              constant::equals,
              less("v", constant),
              text -> text.compareTo(constant) < 0,
              startsWith("v", constant),
              text -> text.startsWith(constant),
              contains("v", constant),
              text -> text.contains(constant),
              in("v", constant, "b"),
              Set.copyOf(List.of(constant, "b"))::contains);
      meanings.forEach(
          (condition, meaning) ->
              assertThat(table.filter(condition).column(0).toList(String.class))
                  .as("%s", condition)
                  .isEqualTo(values.stream().filter(meaning).toList()));
    }
    assertThat(rows(table(type, "\uFFFD", "😀", null), greater("v", "\uFFFD"))).containsExactly(1);
  }

  @Test
  void timesAreValuesOrTextOfAnyPrecision() {
    Instant noon = Instant.parse("2024-02-29T12:00:00Z");
    Table times = table(timestamp(TimeUnit.SECOND, "Europe/Oslo"), noon, noon.plusSeconds(1));
    assertThat(rows(times, greaterOrEqual("v", noon.plusNanos(1)))).containsExactly(1);
    assertThat(rows(times, equal("v", "2024-02-29T13:00+01:00"))).containsExactly(0);
    assertThat(rows(times, equal("v", noon.atZone(ZoneId.of("Asia/Tokyo"))))).containsExactly(0);
    assertThat(rows(table(date32(), -1, 0), less("v", LocalDateTime.of(1969, 12, 31, 0, 1))))
        .containsExactly(0);
    assertThat(
            rows(
                table(duration(TimeUnit.MILLISECOND), -500, 0),
                equal("v", Duration.ofMillis(-500))))
        .containsExactly(0);
    assertThat(rows(table(time(TimeUnit.SECOND), 0, 60), greater("v", LocalTime.MIDNIGHT)))
        .containsExactly(1);
  }

  @Test
  void anOrderedDictionaryIsComparedByItsLevels() {
    Table sizes =
        tableBuilder()
            .column(
                "v",
                asList("low", "mid", "high", null, "low"),
                new DictionaryType(utf8(), int8(), true))
            .build();
    assertThat(rows(sizes, greater("v", "low"))).containsExactly(1, 2);
    assertThat(rows(sizes.rechunk(2), not(greaterOrEqual("v", "high")))).containsExactly(0, 1, 4);
    assertThatThrownBy(() -> sizes.filter(less("v", "top"))).hasMessageContaining("is no level");
  }

  @Test
  void extensionsAndEnumsAreComparedAsTheirValues() {
    UUID id = UUID.fromString("f0000000-0000-0000-0000-000000000001");
    Table ids = tableBuilder().column("v", List.of(id, new UUID(1, 1))).build();
    assertThat(rows(ids, equal("v", id.toString()))).containsExactly(0);
    assertThat(rows(ids, less("v", id))).containsExactly(1);
    assertThat(rows(table(utf8(), "MONDAY", "FRIDAY"), equal("v", DayOfWeek.FRIDAY)))
        .containsExactly(1);
    assertThat(
            rows(
                tableBuilder()
                    .column(field("v", int8()).withExtension("arrow.bool8", ""), new byte[] {0, 2})
                    .build(),
                equal("v", true)))
        .containsExactly(1);
  }

  @Test
  void aConstantOfAnotherKindIsRefusedEvenWithNoRows() {
    Map.of(
            int32(),
            "1",
            utf8(),
            1,
            bool(),
            1,
            date32(),
            3,
            timestamp(TimeUnit.SECOND, "UTC"),
            LocalDateTime.MIN,
            list(int32()),
            List.of(1))
        .forEach(
            (type, constant) ->
                assertThatThrownBy(() -> table(type).filter(equal("v", constant)))
                    .isInstanceOf(SchemaException.class)
                    .hasMessageStartingWith("column \"v\": "));
    assertThatThrownBy(() -> table(int32()).filter(contains("v", "1")))
        .hasMessageContaining("expected text");
  }

  @Test
  void aLongChainNeedsNoDeepStack() {
    Condition any =
        IntStream.range(0, 5000)
            .mapToObj(i -> equal("v", 2 * i))
            .reduce(Condition::or)
            .orElseThrow();
    assertThat(rows(table(int32(), 1, 9998), any)).containsExactly(1);
    assertThat(greater("a", 1).and(not(in("b", "x", "y"))))
        .hasToString("(a > 1 and not b in [x, y])");
  }
}
