package dev.sagitta.build;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.RandomData.plain;
import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.TimeUnit.NANOSECOND;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.interval;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.nullType;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.utf8;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.IntervalUnit;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class InferenceTest {
  private static final BuildOptions COMPACT = BuildOptions.defaults().withCompact(true);
  private static final Instant FINE = Instant.ofEpochSecond(0, 1);

  record Point(int x, String label) {}

  private static Arguments infers(DataType type, Object... values) {
    return arguments(type, asList(values));
  }

  static Stream<Arguments> byClass() {
    return Stream.of(
        infers(nullType()),
        infers(nullType(), null, Optional.empty()),
        infers(bool(), null, true),
        infers(int8(), (byte) 1),
        infers(int16(), (short) 1, (byte) 1),
        infers(int32(), Optional.of(1), 'c'),
        infers(int64(), 1, 1L, 1),
        infers(float32(), 1f, (short) 1),
        infers(float64(), 1, 1f),
        infers(float64(), 1f, (byte) 1, 1),
        infers(float64(), 1f, 1d, 1L),
        infers(utf8(), "a", DayOfWeek.MONDAY),
        infers(dictionary(utf8()), DayOfWeek.MONDAY),
        infers(binary(), new byte[1], ByteBuffer.allocate(1)),
        infers(decimal(38, 3), new BigDecimal("1.5"), new BigDecimal("0.001"), Long.MIN_VALUE),
        infers(decimal(38, 0), new BigDecimal("1E+3"), BigInteger.TEN),
        infers(decimal(76, 0), BigInteger.TEN.pow(38)),
        infers(decimal(38, -100), new BigDecimal("1E+100")),
        infers(date32(), LocalDate.EPOCH),
        infers(time(MICROSECOND), LocalTime.NOON),
        infers(time(NANOSECOND), LocalTime.NOON, LocalTime.MAX),
        infers(timestamp(MICROSECOND), LocalDateTime.of(2020, 1, 1, 0, 0)),
        infers(timestamp(NANOSECOND), LocalDateTime.of(2020, 1, 1, 0, 0, 0, 1)),
        infers(timestamp(MICROSECOND, "UTC"), Instant.EPOCH, new Date(1)),
        infers(timestamp(NANOSECOND, "UTC"), Instant.EPOCH, FINE),
        infers(timestamp(NANOSECOND, "Asia/Tokyo"), FINE.atZone(ZoneId.of("Asia/Tokyo"))),
        infers(timestamp(NANOSECOND, "+02:00"), FINE.atZone(ZoneId.of("GMT+2"))),
        infers(timestamp(NANOSECOND, "-03:00"), FINE.atOffset(ZoneOffset.ofHours(-3))),
        infers(
            timestamp(NANOSECOND, "UTC"),
            FINE.atOffset(ZoneOffset.ofHours(1)),
            FINE.atOffset(ZoneOffset.ofHours(2))),
        infers(duration(MICROSECOND), Duration.ofDays(1)),
        infers(duration(NANOSECOND), Duration.ofNanos(1)),
        infers(interval(IntervalUnit.MONTH_DAY_NANO), Period.ofDays(1), new Interval(1, 2, 3)),
        infers(list(nullType()), List.of()),
        infers(list(int64()), List.of(), List.of(1), new long[0]),
        infers(list(list(float64())), (Object) new double[0][]),
        infers(struct(field("x", int32()), field("label", utf8())), new Point(1, null)),
        infers(
            struct(field("b", int32()), field("a", utf8())),
            Map.of("b", 1),
            Map.of(),
            Map.of("a", "")),
        infers(map(int32(), utf8()), Map.of(), Map.of(1, "a"), Map.of()));
  }

  @ParameterizedTest
  @MethodSource("byClass")
  void goesByClass(DataType type, List<Object> values) {
    Column column = columnFromValues(values);
    assertThat(column.type()).isEqualTo(type);
    assertThat(plain(column)).isEqualTo(plain(columnFromValues(values, type)));
  }

  static Stream<Arguments> compactly() {
    return Stream.of(
        infers(int8(), -128L, 127L),
        infers(int16(), 128),
        infers(int16(), '一', 1),
        infers(int32(), 1, '語'),
        infers(int32(), -32_769L),
        infers(int64(), 1, Long.MIN_VALUE),
        infers(decimal(4, 2), new BigDecimal("12.5"), new BigDecimal("0.25")),
        infers(dictionary(utf8()), "a"),
        infers(fixedSizeList(int8(), 2), new int[] {1, 2}, null, List.of(3, 4)),
        infers(list(dictionary(utf8())), List.of("a"), List.of()));
  }

  @ParameterizedTest
  @MethodSource("compactly")
  void goesByValueIfCompact(DataType type, List<Object> values) {
    assertThat(columnFromValues(values, COMPACT).type()).isEqualTo(type);
  }

  @Test
  void anArrayTellsItsTypeWithoutValues() {
    assertThat(columnFromArray(new String[1]).type()).isEqualTo(utf8());
    assertThat(columnFromArray(new Record[] {new Point(1, "a")}).type().children()).hasSize(2);
    assertThat(columnFromArray(new Object[1]).type()).isEqualTo(nullType());
    assertThat(columnFromArray(new long[] {300}, COMPACT).type()).isEqualTo(int16());
  }

  @Test
  void uuidsAndOffsetTimesBecomeExtensions() {
    UUID id = new UUID(1, -2);
    OffsetTime time = OffsetTime.parse("10:15:30+05:30");
    Table table =
        tableFromIPC(
            tableToIPC(
                tableBuilder().column("id", List.of(id)).column("at", List.of(time)).build()));

    assertThat(table.schema().field("id").extensionName()).isEqualTo("arrow.uuid");
    assertThat(plain(table)).containsExactly(List.of(id), List.of(time));
  }

  @Test
  void structsAndMapsThatWereReadKeepTheirKinds() {
    DataType type = struct(field("m", map(utf8(), int32())));
    Column read =
        columnFromValues(List.of(List.of(List.of(Map.entry("k", 1), Map.entry("k", 2)))), type);
    Column again = columnFromValues(read.toList(Object.class));

    assertThat(again.type()).isEqualTo(type);
    assertThat(plain(again)).isEqualTo(plain(read));
  }

  static Stream<Arguments> refused() {
    return Stream.of(
        arguments(1, "a", "expected int32 like the values before, found \"a\" (String)"),
        arguments(true, 1, "expected bool like"),
        arguments(1.5, BigDecimal.ONE, "expected float64 like"),
        arguments(Instant.EPOCH, LocalDateTime.MIN, "(LocalDateTime)"),
        arguments(List.of(1), Map.of("a", 1), "expected list<int32> like"),
        arguments(Map.of("a", 1), Map.of(1, 1), "expected struct<a: int32> like"),
        arguments(0.5, (1L << 53) + 1, "9007199254740993 (Long), which it cannot hold exactly"),
        arguments(new BigDecimal("1E-40"), BigInteger.TEN.pow(40), "together fit 76 digits"),
        arguments(null, Thread.currentThread(), "a value that has an Arrow type"));
  }

  @ParameterizedTest
  @MethodSource("refused")
  void refusesWhatNoTypeHolds(Object first, Object second, String problem) {
    assertThatThrownBy(() -> tableBuilder().column("c", asList(first, second)))
        .isInstanceOf(ConversionException.class)
        .hasMessageStartingWith("column \"c\", row 1: ")
        .hasMessageContaining(problem);
  }

  @Test
  void aValueThatContainsItselfIsRefused() {
    List<Object> list = new ArrayList<>();
    Map<String, Object> map = new HashMap<>(Map.of("list", list));
    list.add(map);
    list.add(map);

    assertThatThrownBy(() -> tableBuilder().column("c", List.of(list)))
        .isInstanceOf(ConversionException.class)
        .hasMessageStartingWith("column \"c\", row 0: ")
        .hasMessageContaining("contains itself");
    assertThatThrownBy(() -> columnFromValues(List.of(list), list(int32())))
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining("expected int32, found {");
  }
}
