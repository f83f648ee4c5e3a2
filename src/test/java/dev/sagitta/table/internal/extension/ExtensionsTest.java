package dev.sagitta.table.internal.extension;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.binaryView;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.largeBinary;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.utf8View;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.Column;
import dev.sagitta.table.Extension;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.table.Tensor;
import dev.sagitta.table.internal.batch.NullBatches;
import dev.sagitta.text.TextFormat;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.TimeUnit;
import java.math.BigInteger;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ExtensionsTest {
  private static final Field UUIDS = extension("arrow.uuid", fixedSizeBinary(16), "");
  private static final Field BOOL8 = extension("arrow.bool8", int8(), "");
  private static final Field HUGEINT = duckDb("hugeint", fixedSizeBinary(16));
  private static final Field UHUGEINT = duckDb("uhugeint", fixedSizeBinary(16));
  private static final Field BIGNUM = duckDb("bignum", binary());
  private static final Field BIT = duckDb("bit", binary());
  private static final Field TIME_TZ = duckDb("time_tz", fixedSizeBinary(8));
  private static final Field WITH_OFFSET = withOffset(int16());
  private static final Field MATRIX = tensor("{\"shape\":[2,3]}");

  private static final UUID ID = UUID.fromString("00112233-4455-6677-8899-aabbccddeeff");
  private static final OffsetDateTime NOON = OffsetDateTime.parse("2024-02-29T12:00:00.250-03:30");
  private static final OffsetTime TEA = OffsetTime.parse("16:00:00.000001+05:45");
  private static final List<Integer> SIX = List.of(1, 2, 3, 4, 5, 6);
  private static final Tensor TWO_BY_THREE = Tensor.of(List.of(2, 3), SIX);

  static Stream<Arguments> values() {
    BigInteger big = BigInteger.TWO.pow(127);
    return Stream.of(
        arguments(UUIDS, ID, hex("00112233445566778899aabbccddeeff")),
        arguments(BOOL8, true, (byte) 1),
        arguments(extension("arrow.json", utf8View(), "{}"), "{\"a\": 1}", "{\"a\": 1}"),
        arguments(HUGEINT, big.negate(), hex("00".repeat(15) + "80")),
        arguments(HUGEINT, BigInteger.valueOf(-2), hex("fe" + "ff".repeat(15))),
        arguments(UHUGEINT, big, hex("00".repeat(15) + "80")),
        arguments(
            extension("duckdb.hugeint", fixedSizeBinary(16), ""),
            BigInteger.ONE,
            hex("01" + "00".repeat(15))),
        arguments(BIGNUM, BigInteger.ZERO, hex("80000100")),
        arguments(BIGNUM, BigInteger.valueOf(255), hex("800001ff")),
        arguments(duckDb("varint", largeBinary()), BigInteger.valueOf(-256), hex("7ffffdfeff")),
        arguments(BIT, "10101", hex("03f5")),
        arguments(duckDb("bit", binaryView()), "00000000", hex("0000")),
        arguments(BIT, "011111110", hex("07fefe")),
        arguments(TIME_TZ, OffsetTime.parse("00:00:00.000001Z"), hex("ffe0000100000000")),
        arguments(duckDb("time_tz", uint64()), OffsetTime.parse("00:00+15:59:59"), BigInteger.ZERO),
        arguments(MATRIX, TWO_BY_THREE, SIX),
        arguments(
            tensor(
                "{\"permutation\":[1,0],\"dim_names\":[\"y\",\"x\"],\"shape\":[2,3],\"new\":1.5}"),
            TWO_BY_THREE.withDimensionNames(List.of("y", "x")).withPermutation(List.of(1, 0)),
            SIX),
        arguments(tensor("{\"shape\":[2,3],\"permutation\":[0,1]}"), TWO_BY_THREE, SIX));
  }

  @ParameterizedTest
  @MethodSource("values")
  void buildsWritesAndReadsJavaValues(Field field, Object value, Object stored) {
    Column built = columnFromValues(Arrays.asList(value, null), field);

    for (Column column :
        List.of(built, rewritten(built), columnFromValues(Arrays.asList(stored, null), field))) {
      assertThat(column.field()).isEqualTo(field);
      assertThat(column.toList(Object.class)).containsExactly(value, null);
      assertThat(column.storage().get(0)).isEqualTo(stored);
    }
  }

  @Test
  void aTimestampKeepsItsOffsetHoweverThatIsEncoded() {
    for (DataType minutes : List.of(int16(), dictionary(int16()), runEndEncoded(int16()))) {
      Column column = rewritten(columnFromValues(Arrays.asList(NOON, null), withOffset(minutes)));

      assertThat(column.toList(OffsetDateTime.class)).containsExactly(NOON, null);
      assertThat(column.storage().get(0, Row.class).toMap())
          .isEqualTo(Map.of("timestamp", NOON.toInstant(), "offset_minutes", (short) -210));
    }
  }

  @Test
  void typedGettersGiveTheJavaValueOrTheStoredOne() {
    assertThat(columnFromValues(List.of(-7L), HUGEINT).getInt(0)).isEqualTo(-7);
    assertThat(columnFromValues(List.of(0, 1, -3), BOOL8).toBooleanArray())
        .containsExactly(false, true, true);
    assertThat(columnFromValues(List.of(TWO_BY_THREE), MATRIX).get(0, int[].class))
        .containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(columnFromValues(List.of("1"), BIT).getBytes(0)).isEqualTo(hex("07ff"));
  }

  @Test
  void printsJavaValues() {
    Table table =
        tableBuilder()
            .column(UUIDS.withName("id"), List.of(ID))
            .column(BOOL8.withName("flag"), List.of(true))
            .column(HUGEINT.withName("huge"), List.of(BigInteger.TEN.pow(30)))
            .column(BIT.withName("bits"), List.of("0101"))
            .column(TIME_TZ.withName("tea"), List.of(TEA))
            .column(WITH_OFFSET.withName("noon"), List.of(NOON))
            .column(MATRIX.withName("matrix"), List.of(TWO_BY_THREE))
            .build();

    for (TextFormat format :
        List.of(
            TextFormat.csv(),
            TextFormat.jsonLines(),
            TextFormat.table().withWidth(400).withCellWidth(80))) {
      assertThat(format.format(table).replace(" ", ""))
          .contains(
              ID.toString(),
              "true",
              "1" + "0".repeat(30),
              "0101",
              "16:00:00.000001+05:45",
              "12:00:00.25",
              "-03:30")
          .containsAnyOf("[[1,2,3],[4,5,6]]", "[1,2,3,4,5,6]");
    }
  }

  @Test
  void extensionsWorkInsideOtherTypes() {
    Column lists = rewritten(columnFromValues(List.of(List.of(ID, ID)), list(UUIDS)));

    assertThat(lists.get(0)).isEqualTo(List.of(ID, ID));
  }

  static Stream<Arguments> lossyValues() {
    return Stream.of(
        arguments(HUGEINT, BigInteger.TWO.pow(127), "does not fit hugeint"),
        arguments(UHUGEINT, BigInteger.TWO.pow(128), "does not fit uhugeint"),
        arguments(UHUGEINT, -1, "does not fit uhugeint"),
        arguments(BIT, "012", "found '2'"),
        arguments(BIT, "", "cannot be empty"),
        arguments(TIME_TZ, TEA.plusNanos(1), "whole microseconds"),
        arguments(TIME_TZ, TEA.withOffsetSameLocal(ZoneOffset.ofHours(16)), "below 16 hours"),
        arguments(
            WITH_OFFSET, NOON.withOffsetSameLocal(ZoneOffset.ofTotalSeconds(30)), "whole minutes"),
        arguments(WITH_OFFSET, NOON.plusNanos(1), "timestamp"),
        arguments(MATRIX, Tensor.of(List.of(3, 2), SIX), "shape [2, 3], found [3, 2]"),
        arguments(MATRIX, TWO_BY_THREE.withPermutation(List.of(1, 0)), "permutation"),
        arguments(MATRIX, TWO_BY_THREE.withDimensionNames(List.of("y", "x")), "dimension names"));
  }

  @ParameterizedTest(name = "{0}: {2}")
  @MethodSource("lossyValues")
  void buildingRefusesWhatWouldChange(Field field, Object value, String reason) {
    assertThatThrownBy(() -> columnFromValues(List.of(value), field))
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aBignumHoldsLessThanEightMegabytes() {
    assertThatThrownBy(() -> columnFromValues(List.of(BigInteger.ONE.shiftLeft(8 << 23)), BIGNUM))
        .hasMessageContaining("does not fit bignum");
  }

  static Stream<Arguments> malformedValues() {
    Field nullableMembers =
        WITH_OFFSET.withType(
            struct(
                field("timestamp", timestamp(TimeUnit.SECOND, "UTC")),
                field("offset_minutes", int16())));
    return Stream.of(
        arguments(BIGNUM, hex("")),
        arguments(BIGNUM, hex("800000")),
        arguments(BIGNUM, hex("80000201")),
        arguments(BIGNUM, hex("7ffffe0101")),
        arguments(BIT, hex("")),
        arguments(BIT, hex("00")),
        arguments(BIT, hex("08ff")),
        arguments(BIT, hex("ffff")),
        arguments(TIME_TZ, hex("0000ff0000000000")),
        arguments(TIME_TZ, hex("000000ffffffffff")),
        arguments(nullableMembers, Map.of("timestamp", Instant.EPOCH)),
        arguments(nullableMembers, Map.of("timestamp", Instant.EPOCH, "offset_minutes", 1081)),
        arguments(nullableMembers, Map.of("timestamp", Long.MAX_VALUE, "offset_minutes", 0)));
  }

  @ParameterizedTest
  @MethodSource("malformedValues")
  void aMalformedValueIsAnErrorThatNamesItsPlace(Field field, Object stored) {
    Column column = rewritten(columnFromValues(List.of(stored), field));

    assertThatThrownBy(() -> column.get(0))
        .isInstanceOf(ArrowException.class)
        .hasMessageContainingAll("column \"x\"", "row 0");
    assertThat(column.storage().get(0)).isNotNull();
  }

  static Stream<Arguments> unknownTypes() {
    byte[] sixteen = new byte[16];
    DataType bytes = fixedSizeBinary(16);
    return Stream.of(
        arguments(extension("example.point", int32(), "\0 not JSON"), 7),
        arguments(duckDb("hugeint", binary()), sixteen),
        arguments(duckDb("geometry", bytes), sixteen),
        arguments(
            extension(
                "arrow.opaque", bytes, "{\"type_name\":\"hugeint\",\"vendor_name\":\"Other\"}"),
            sixteen));
  }

  @ParameterizedTest
  @MethodSource("unknownTypes")
  void whatIsUnknownGivesStorageValuesAndSurvives(Field field, Object stored) {
    Column column = rewritten(rewritten(columnFromValues(List.of(stored), field)));

    assertThat(column.get(0)).isEqualTo(stored);
    assertThat(column.field()).isEqualTo(field);
  }

  @Test
  void theCallersExtensionsComeFirst() {
    Extension hexadecimal =
        field ->
            "arrow.uuid".equals(field.extensionName())
                ? stored -> HexFormat.of().formatHex((byte[]) stored)
                : null;
    Table built =
        tableBuilder()
            .column(UUIDS, List.of(ID))
            .column(BOOL8.withName("y"), List.of(true))
            .build();

    Table read = tableFromIPC(tableToIPC(built), ReadOptions.defaults().withExtension(hexadecimal));

    assertThat(read.row(0).toMap())
        .isEqualTo(Map.of("x", "00112233445566778899aabbccddeeff", "y", true));
  }

  private static Column rewritten(Column column) {
    return tableFromIPC(tableToIPC(Table.of(List.of(column)))).column(0);
  }

  private static Field extension(String name, DataType storage, String parameters) {
    return field("x", storage).withExtension(name, parameters);
  }

  private static Field duckDb(String type, DataType storage) {
    return extension(
        "arrow.opaque", storage, "{\"vendor_name\":\"DuckDB\",\"type_name\":\"" + type + "\"}");
  }

  private static Field tensor(String parameters) {
    return extension("arrow.fixed_shape_tensor", fixedSizeList(int32(), 6), parameters);
  }

  private static Field withOffset(DataType minutes) {
    return extension(
        "arrow.timestamp_with_offset",
        struct(
            field("timestamp", timestamp(TimeUnit.MILLISECOND, "UTC")).withNullable(false),
            field("offset_minutes", minutes).withNullable(false)),
        "");
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }

  @Test
  void integersWithNoValueAddUpToZero() {
    Field field = field("h", fixedSizeBinary(16)).withExtension("duckdb.hugeint", "");
    Column column = columnFromValues(Arrays.asList((Object) null), field);

    assertThat(column.sum()).isEqualTo(BigInteger.ZERO);
    assertThat(column.mean()).isNaN();
  }

  @Test
  void aBatchOfStandInNullsDoesNotStripTheMappingFromOthers() {
    UUID id = new UUID(1, 2);
    Column ids = columnFromValues(List.of(id));
    Column column =
        Column.of(ids.field(), List.of(NullBatches.of(ids.type(), 1), ids.batches().get(0)));

    assertThat(Table.of(List.of(column)).rechunk(2).column(0)).containsExactly(null, id);
  }

  @Test
  void whatAnExtensionThrowsOverAFieldIsAnArrowException() {
    byte[] bytes =
        tableToIPC(Table.of(List.of(columnFromValues(List.of(new UUID(1, 2))).withName("id"))));
    ReadOptions options =
        ReadOptions.defaults()
            .withExtension(
                field -> {
                  throw new NumberFormatException("x");
                });

    assertThatThrownBy(() -> tableFromIPC(bytes, options))
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining("the field \"id\"")
        .hasCauseInstanceOf(NumberFormatException.class);
  }
}
