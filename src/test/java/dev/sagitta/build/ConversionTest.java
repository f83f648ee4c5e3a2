package dev.sagitta.build;

import static dev.sagitta.Arrow.columnBuilder;
import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.testing.RandomData.plain;
import static dev.sagitta.type.IntervalUnit.DAY_TIME;
import static dev.sagitta.type.IntervalUnit.MONTH_DAY_NANO;
import static dev.sagitta.type.IntervalUnit.YEAR_MONTH;
import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.TimeUnit.MILLISECOND;
import static dev.sagitta.type.TimeUnit.NANOSECOND;
import static dev.sagitta.type.TimeUnit.SECOND;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.decimal32;
import static dev.sagitta.type.Types.denseUnion;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.float16;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.interval;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.listView;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.nullType;
import static dev.sagitta.type.Types.sparseUnion;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint32;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.uint8;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.Row;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.StructType;
import dev.sagitta.type.UnionType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each value is stored exactly, or refused. */
class ConversionTest {
  private static final BigInteger TWO_TO_THE_64 = BigInteger.ONE.shiftLeft(64);
  private static final StructType POINT = struct(field("x", int32()), field("y", int32()));

  static Stream<Arguments> accepted() {
    return Stream.of(
        arguments(int8(), -128L, (byte) -128),
        arguments(int32(), 3.0, 3),
        arguments(int64(), 0x1p62, 1L << 62),
        arguments(int64(), new BigDecimal("12.00"), 12L),
        arguments(int64(), new AtomicLong(Long.MAX_VALUE), Long.MAX_VALUE),
        arguments(int32(), Optional.of(1), 1),
        arguments(int32(), OptionalLong.empty(), null),
        arguments(uint8(), 255, (short) 255),
        arguments(
            uint64(),
            TWO_TO_THE_64.subtract(BigInteger.ONE),
            TWO_TO_THE_64.subtract(BigInteger.ONE)),
        arguments(float32(), 0.5, 0.5f),
        arguments(float32(), Double.NaN, Float.NaN),
        arguments(float64(), 1L << 60, 0x1p60),
        arguments(float64(), new BigDecimal("0.1"), 0.1),
        arguments(decimal(5, 2), 19.99, new BigDecimal("19.99")),
        arguments(decimal32(5, 2), -999, new BigDecimal("-999.00")),
        arguments(decimal(2, 2), BigDecimal.ZERO, new BigDecimal("0.00")),
        arguments(decimal(2, -3), 12_000, new BigDecimal("1.2E+4")),
        arguments(date32(), 1, LocalDate.of(1970, 1, 2)),
        arguments(date64(), LocalDate.of(-4000, 2, 29), LocalDate.of(-4000, 2, 29)),
        arguments(time(MICROSECOND), LocalTime.MAX, LocalTime.MAX),
        arguments(time(NANOSECOND), LocalTime.MAX, LocalTime.MAX),
        arguments(timestamp(SECOND), LocalDateTime.MAX, LocalDateTime.MAX),
        arguments(timestamp(SECOND), LocalDateTime.MIN, LocalDateTime.MIN),
        arguments(timestamp(SECOND, "UTC"), Instant.MAX, Instant.MAX),
        arguments(timestamp(SECOND, "UTC"), Instant.MIN, Instant.MIN),
        arguments(timestamp(MILLISECOND, "UTC"), new Date(-1), Instant.ofEpochMilli(-1)),
        arguments(
            timestamp(SECOND, "UTC"),
            OffsetDateTime.parse("1970-01-01T01:00+01:00"),
            Instant.EPOCH),
        arguments(interval(YEAR_MONTH), Period.of(1, 2, 0), new Interval(14, 0, 0)),
        arguments(interval(DAY_TIME), Duration.ofMillis(-5), new Interval(0, 0, -5_000_000)),
        arguments(utf8(), DayOfWeek.MONDAY, "MONDAY"),
        arguments(utf8View(), new StringBuilder("longer than a view"), "longer than a view"),
        arguments(utf8(), 'c', "c"),
        arguments(utf8(), "é".getBytes(UTF_8), "é"),
        arguments(binary(), ByteBuffer.allocateDirect(3).position(1), ByteBuffer.allocate(2)),
        arguments(fixedSizeBinary(0), new byte[0], ByteBuffer.allocate(0)),
        arguments(
            fixedSizeBinary(16),
            new UUID(1, 2),
            ByteBuffer.allocate(16).putLong(1).putLong(2).flip()),
        arguments(list(int64()), new int[] {1, 2}, List.of(1L, 2L)),
        arguments(listView(utf8()), Set.of("a"), List.of("a")),
        arguments(fixedSizeList(bool(), 0), List.of(), List.of()),
        arguments(POINT, Map.of("y", 2), asList(null, 2)),
        arguments(map(utf8(), int32()), Map.of("a", 1), List.of(Map.entry("a", 1))));
  }

  @ParameterizedTest
  @MethodSource("accepted")
  void takes(DataType type, Object value, Object expected) {
    assertThat(plain(columnFromValues(List.of(value), type))).containsExactly(expected);
  }

  static Stream<Arguments> refused() {
    return Stream.of(
        arguments(int8(), 128, "128 (Integer), which is out of range"),
        arguments(uint32(), -1, "-1 (Integer), which is out of range"),
        arguments(int64(), 0x1p63, "out of range"),
        arguments(uint64(), TWO_TO_THE_64, "out of range"),
        arguments(uint64(), TWO_TO_THE_64.negate().add(BigInteger.ONE), "out of range"),
        arguments(int32(), Double.NaN, "NaN (Double)"),
        arguments(int32(), new BigDecimal("1E+999999999"), "out of range"),
        arguments(int32(), 1.5, "1.5 (Double), which is not a whole number"),
        arguments(int32(), new BigDecimal("1E-999999999"), "not a whole number"),
        arguments(int32(), "1", "\"1\" (String)"),
        arguments(int32(), true, "true (Boolean)"),
        arguments(bool(), 1, "1 (Integer)"),
        arguments(nullType(), 0, "0 (Integer)"),
        arguments(float64(), (1L << 53) + 1, "cannot hold exactly"),
        arguments(float64(), Long.MAX_VALUE, "cannot hold exactly"),
        arguments(float32(), 0.1, "cast it to float"),
        arguments(float32(), 1e300, "cannot hold exactly"),
        arguments(float16(), 65520, "out of range"),
        arguments(
            decimal(5, 2), new BigDecimal("1.005"), "1.005 (BigDecimal), which it cannot hold"),
        arguments(decimal(5, 2), 1000, "out of range"),
        arguments(date32(), LocalDate.MAX, "out of range"),
        arguments(date64(), LocalDate.MAX, "out of range"),
        arguments(date64(), 1L, "not a whole day"),
        arguments(date32(), LocalDateTime.MIN, "(LocalDateTime)"),
        arguments(time(SECOND), LocalTime.of(1, 2, 3, 4000), "cannot hold exactly"),
        arguments(time(SECOND), -1, "out of range"),
        arguments(
            timestamp(MICROSECOND, "UTC"), Instant.ofEpochSecond(0, 1), "cannot hold exactly"),
        arguments(
            timestamp(NANOSECOND, "UTC"), Instant.parse("2263-01-01T00:00:00Z"), "out of range"),
        arguments(timestamp(SECOND), Instant.EPOCH, "time zone"),
        arguments(timestamp(SECOND, "UTC"), LocalDateTime.MAX, "time zone"),
        arguments(duration(MILLISECOND), Duration.ofNanos(-1), "cannot hold exactly"),
        arguments(interval(YEAR_MONTH), Period.ofDays(1), "cannot hold exactly"),
        arguments(interval(DAY_TIME), new Interval(0, 0, 1), "PT0.000000001S (Interval)"),
        arguments(interval(DAY_TIME), Duration.ofDays(25), "cannot hold exactly"),
        arguments(interval(MONTH_DAY_NANO), Period.ofYears(Integer.MAX_VALUE), "out of range"),
        arguments(utf8(), "a" + (char) 0xD83D, "unpaired surrogate at index 1"),
        arguments(dictionary(utf8View()), (char) 0xDE00 + "b", "unpaired surrogate at index 0"),
        arguments(utf8(), new byte[] {-1}, "0xff (byte[]), which is not valid UTF-8"),
        arguments(binary(), "text", "\"text\" (String)"),
        arguments(fixedSizeBinary(2), new byte[3], "0x000000 (byte[]), which has 3 bytes"),
        arguments(fixedSizeList(int32(), 2), List.of(7), "[7] (List), which has 1 items"),
        arguments(list(int32()), 1, "1 (Integer)"),
        arguments(POINT, Map.of("z", 1), "whose key \"z\" (String) is not a field"),
        arguments(POINT, List.of(1, 2, 3), "which has 3 values"),
        arguments(
            denseUnion(field("i", int8()), field("h", float16())), 0.1, "no child takes exactly"));
  }

  @ParameterizedTest
  @MethodSource("refused")
  void refusesNamingColumnRowAndValueAndCarriesOn(DataType type, Object value, String problem) {
    ColumnBuilder builder = columnBuilder(field("c", type));

    assertThatThrownBy(() -> builder.appendAll(asList(null, value)))
        .isInstanceOf(ConversionException.class)
        .hasMessageStartingWith("column \"c\", row 1: expected ")
        .hasMessageContaining(problem);
    assertThat(builder.appendNull().build()).containsExactly(null, null);
  }

  @Test
  void anErrorNamesThePathOfANestedField() {
    DataType type = list(struct(field("tags", map(utf8(), int8()))));
    List<Object> values = List.of(List.of(), List.of(Map.of("tags", Map.of("k", 300))));
    assertThatThrownBy(() -> tableBuilder().column("c", values, type))
        .hasMessage(
            "column \"c.item.tags.entries.value\", row 1: expected int8, found 300 (Integer), which is out of range, at rows[1].c[0].tags[0].value");
  }

  @Test
  void aMapKeyCannotBeNull() {
    assertThatThrownBy(
            () ->
                columnFromValues(List.of(Collections.singletonMap(null, 1)), map(utf8(), int32())))
        .hasMessageContaining("entries.key\", row 0: expected utf8, found null");
  }

  @Test
  void twentyFourOClockAndTheInfinitiesKeepTheirCounts() {
    assertThat(columnFromValues(List.of(LocalTime.MAX), time(SECOND)).getLong(0)).isEqualTo(86_400);
    assertThat(
            columnFromValues(List.of(Instant.MAX, Instant.MIN), timestamp(SECOND, "UTC"))
                .toLongArray())
        .containsExactly(Long.MAX_VALUE, -Long.MAX_VALUE);
  }

  @Test
  void datesAgreeWithTheJdkOverWholeLeapCycles() {
    long[] days = LongStream.range(-730_000, 40_000).toArray();
    Column column = columnFromValues(Arrays.stream(days).mapToObj(LocalDate::ofEpochDay).toList());
    assertThat(Arrays.mismatch(column.toLongArray(), days)).isEqualTo(-1);
  }

  @Test
  void float16RoundsToNearestAndTiesToEven() {
    int finite = 0x7C00;
    ByteBuffer bits = ByteBuffer.allocate(2 * finite).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, finite).forEach(i -> bits.putShort((short) i));
    double[] halves =
        Batches.of(float16(), finite, 0, Bytes.EMPTY, new Bytes[] {Bytes.of(bits.array())})
            .toDoubleArray();
    ColumnBuilder given = columnBuilder(float16());
    ColumnBuilder expected = columnBuilder(float64());
    for (int i = 0; i + 1 < finite; i++) {
      double tie = (halves[i] + halves[i + 1]) / 2;
      given.append(-halves[i]).append(Math.nextDown(tie)).append(tie).append(Math.nextUp(tie));
      expected.append(-halves[i]).append(halves[i]).append(halves[i + i % 2]).append(halves[i + 1]);
    }
    assertThat(Arrays.mismatch(given.build().toDoubleArray(), expected.build().toDoubleArray()))
        .isEqualTo(-1);
  }

  @Test
  void aUnionPrefersTheChildThatGivesTheValueBack() {
    UnionType type =
        sparseUnion(
            field("i", int32()),
            field("d", float64()),
            field("ints", list(int32())),
            field("longs", list(int64())),
            field("point", POINT),
            field("map", map(utf8(), int32())));
    Column column =
        columnFromValues(
            asList(1.0, 1, List.of(1L), Map.of("x", 1), (short) 1, 1L << 40, null), type);

    Batch batch = column.batches().get(0);
    assertThat(IntStream.range(0, 7).map(batch::getTypeId)).containsExactly(1, 0, 3, 5, 0, 1, 0);
    assertThat(plain(columnFromValues(column, type))).isEqualTo(plain(column));
  }

  @Test
  void aUnionPrefersTheListThatGivesItsItemsBack() {
    UnionType type =
        denseUnion(
            field("dates", list(date32())),
            field("times", list(timestamp(MICROSECOND))),
            field("ints", list(int32())),
            field("longs", list(int64())));
    List<Object> values = List.of(List.of(1, 2), List.of(5L), List.of(LocalDate.EPOCH));

    assertThat(columnFromValues(values, type)).containsExactlyElementsOf(values);
  }

  @Test
  void aFunctionMayPickAUnionsChild() {
    UnionType type =
        new UnionType(List.of(field("a", int32()), field("b", int32())), List.of(9, 4), true);
    BuildOptions options = BuildOptions.defaults().withUnionPicker(type, value -> (Integer) value);
    ColumnBuilder builder =
        new ColumnBuilder(field("u", type), options).appendArray(new int[] {1, 0});

    assertThatThrownBy(() -> builder.append((Object) 2)).hasMessageContaining("picked child 2");
    assertThatThrownBy(() -> builder.append("x")).isInstanceOf(ClassCastException.class);
    Batch batch = builder.flush();
    assertThat(IntStream.range(0, batch.length()).map(batch::getTypeId)).containsExactly(4, 9);
  }

  @Test
  void aStructWithRepeatedNamesTakesItsRowsAndTheirMaps() {
    StructType type = struct(field("a", int32()), field("a", utf8()));
    Row row = columnFromValues(List.of(List.of(1, "x")), type).get(0, Row.class);
    assertThat(columnFromValues(List.of(row, row.toMap()), type)).containsExactly(row, row);
  }

  static Stream<Arguments> widenedInAUnion() {
    return Stream.of(
        arguments(date32(), int64(), 5, 5L),
        arguments(list(date32()), list(int64()), List.of(5), List.of(5L)),
        arguments(POINT, list(int64()), List.of(1, 2), List.of(1L, 2L)),
        arguments(utf8(), binary(), ByteBuffer.wrap(new byte[] {'a'}), new byte[] {'a'}),
        arguments(date32(), utf8(), 5, LocalDate.ofEpochDay(5)));
  }

  @ParameterizedTest
  @MethodSource("widenedInAUnion")
  void aUnionChangesAValuesKindOnlyIfItMust(
      DataType first, DataType second, Object given, Object read) {
    UnionType type = denseUnion(field("first", first), field("second", second));
    assertThat(columnFromValues(List.of(given), type).get(0)).isEqualTo(read);
  }

  @Test
  void aUnionGoesOnAfterAnExtensionHasRefusedAValue() {
    UnionType type =
        denseUnion(field("bits", binary()).withExtension("duckdb.bit", ""), field("text", utf8()));
    assertThat(columnFromValues(List.of("hello", "01"), type)).containsExactly("hello", "01");
  }

  @Test
  void aCharacterAmongOtherNumbersIsItsCode() {
    assertThat(columnFromValues(List.of('a', 1.5))).containsExactly(97.0, 1.5);
    assertThat(columnFromValues(List.of('a', BigDecimal.ONE)))
        .containsExactly(new BigDecimal(97), BigDecimal.ONE);
  }
}
