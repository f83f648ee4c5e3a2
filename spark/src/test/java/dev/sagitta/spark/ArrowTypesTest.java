package dev.sagitta.spark;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.TimeUnit.MILLISECOND;
import static dev.sagitta.type.TimeUnit.NANOSECOND;
import static dev.sagitta.type.TimeUnit.SECOND;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.binaryView;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.decimal256;
import static dev.sagitta.type.Types.decimal32;
import static dev.sagitta.type.Types.denseUnion;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.float16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.interval;
import static dev.sagitta.type.Types.largeListView;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint16;
import static dev.sagitta.type.Types.uint32;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.uint8;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sagitta.geo.Geometries;
import dev.sagitta.geo.Geometry;
import dev.sagitta.geo.GeometryEncoding;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Interval;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.variant.Variants;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The Spark type and value that each Arrow type gives. */
class ArrowTypesTest extends SparkCase {
  private static final String AN_ID = "123e4567-e89b-12d3-a456-426614174000";

  static Stream<Arguments> types() {
    return Stream.of(
        row(uint8(), 255, "smallint", "255"),
        row(uint16(), 65535, "int", "65535"),
        row(uint32(), 4294967295L, "bigint", "4294967295"),
        row(
            uint64(),
            new BigInteger("18446744073709551615"),
            "decimal(20,0)",
            "18446744073709551615"),
        row(float16(), 1.5f, "float", "1.5"),
        row(decimal32(5, 2), new BigDecimal("-1.25"), "decimal(5,2)", "-1.25"),
        row(decimal32(3, -2), 12300, "decimal(5,0)", "12300"),
        row(decimal32(2, 4), new BigDecimal("0.0012"), "decimal(4,4)", "0.0012"),
        row(decimal256(76, 38), new BigDecimal("12.5"), "decimal(38,18)", "12.500000000000000000"),
        row(
            decimal256(50, 2),
            new BigDecimal("1e30"),
            "decimal(38,2)",
            "1" + "0".repeat(30) + ".00"),
        row(date64(), -86_400_000L, "date", "1969-12-31"),
        row(time(MILLISECOND), LocalTime.of(13, 45, 1), "string", "13:45:01"),
        row(timestamp(SECOND), 86400L, "timestamp_ntz", "1970-01-02 00:00:00"),
        row(timestamp(NANOSECOND, "Asia/Tokyo"), -1000L, "timestamp", "1969-12-31 23:59:59.999999"),
        row(
            duration(MILLISECOND),
            1500L,
            "interval day to second",
            "INTERVAL '0 00:00:01.5' DAY TO SECOND"),
        row(
            interval(IntervalUnit.YEAR_MONTH),
            new Interval(14, 0, 0),
            "interval year to month",
            "INTERVAL '1-2' YEAR TO MONTH"),
        row(
            interval(IntervalUnit.DAY_TIME),
            new Interval(0, 2, 1_000_000),
            "interval",
            "2 days 0.001 seconds"),
        row(largeUtf8(), "Tromsø", "string", "Tromsø"),
        row(utf8View(), "longer than twelve bytes", "string", "longer than twelve bytes"),
        row(binaryView(), "ab".getBytes(UTF_8), "binary", "ab"),
        row(fixedSizeBinary(2), "ab".getBytes(UTF_8), "binary", "ab"),
        row(largeListView(uint8()), asList(200, null), "array<smallint>", "[200, null]"),
        row(fixedSizeList(int32(), 2), List.of(1, 2), "array<int>", "[1, 2]"),
        row(map(utf8View(), uint8()), Map.of("a", 200), "map<string,smallint>", "{a -> 200}"),
        row(dictionary(utf8(), uint8()), "Oslo", "string", "Oslo"),
        row(dictionary(struct(field("a", int8()))), Map.of("a", 1), "struct<a:tinyint>", "{1}"),
        row(list(dictionary(int32())), asList(7, null, 7), "array<int>", "[7, null, 7]"),
        row(
            runEndEncoded(timestamp(MICROSECOND, "UTC")),
            Instant.EPOCH,
            "timestamp",
            "1970-01-01 00:00:00"),
        arguments(field("x", int8()).withExtension("arrow.bool8", ""), 7, "boolean", "true"),
        arguments(
            field("x", fixedSizeBinary(16)).withExtension("arrow.uuid", ""),
            UUID.fromString(AN_ID),
            "string",
            AN_ID),
        arguments(
            field("x", fixedSizeBinary(16)).withExtension("duckdb.hugeint", ""),
            BigInteger.TEN.pow(30),
            "decimal(38,0)",
            "1" + "0".repeat(30)),
        arguments(opaqueBits("DuckDB"), "101", "string", "101"),
        arguments(opaqueBits("PostgreSQL"), new byte[] {'a', 'b'}, "binary", "ab"),
        arguments(field("x", int32()).withExtension("example.unknown", ""), 7, "int", "7"));
  }

  private static Field opaqueBits(String vendor) {
    String parameters = "{\"type_name\":\"bit\",\"vendor_name\":\"" + vendor + "\"}";
    return field("x", binary()).withExtension("arrow.opaque", parameters);
  }

  private static Arguments row(DataType type, Object value, String sparkType, String text) {
    return arguments(field("x", type), value, sparkType, text);
  }

  private Dataset<Row> read(Column column) {
    return read(write("a.arrow", Table.of(List.of(column))));
  }

  private static String typeOf(Dataset<Row> rows) {
    return rows.schema().apply(0).dataType().catalogString();
  }

  @ParameterizedTest
  @MethodSource("types")
  void givesATypeThatHoldsTheValues(Field field, Object value, String sparkType, String text) {
    Dataset<Row> rows =
        read(tableBuilder().column(field, asList(null, value, value)).build().column(0));

    assertThat(typeOf(rows)).isEqualTo(sparkType);
    assertThat(lines(rows)).containsExactly("null", text, text);
  }

  @Test
  void timesAndNanosecondsKeepTheirTypesWhereSparkHasThemTurnedOn() {
    turnOnOptionalTypes();
    Table table =
        tableBuilder()
            .column("time", asList(3_723_004, null), time(MILLISECOND))
            .column("at", asList(-1L, null), timestamp(NANOSECOND))
            .build();

    Dataset<Row> rows = read(write("a.arrow", table));

    assertThat(rows.schema().catalogString()).isEqualTo("struct<time:time(3),at:timestamp_ntz(9)>");
    assertThat(lines(rows))
        .containsExactly("01:02:03.004|1969-12-31 23:59:59.999999999", "null|null");
  }

  @Test
  void aUnionIsAStructOfItsAlternatives() {
    DataType union = denseUnion(field("n", int32()), field("s", utf8()));

    Dataset<Row> rows =
        read(tableBuilder().column("x", List.of(1, "a", 2), union).build().column(0));

    assertThat(typeOf(rows)).isEqualTo("struct<n:int,s:string>");
    assertThat(lines(rows)).containsExactly("{1, null}", "{null, a}", "{2, null}");
  }

  @Test
  void variantsAreSparksOwn() {
    Dataset<Row> rows = read(Variants.build("x", asList(Map.of("a", List.of(1, "b")), null)));

    assertThat(typeOf(rows)).isEqualTo("variant");
    assertThat(lines(rows.selectExpr("variant_get(x, '$.a[1]', 'string') AS b")))
        .containsExactly("b", "null");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        " | geometry(0)",
        "EPSG:3857 | geometry(3857)",
        "EPSG:4326 | geometry(4326)",
        "{\"id\": {\"authority\": \"EPSG\", \"code\": 27700}} | geometry(27700)",
        "A GRID OF OUR OWN | binary"
      })
  void wellKnownBinaryIsGeometryIfSparkKnowsItsSystem(String crs, String sparkType) {
    Geometry point = Geometry.point(10.75, 59.5);
    Dataset<Row> rows =
        read(Geometries.withCrs(Geometries.build("x", List.of(point), GeometryEncoding.WKB), crs));

    assertThat(typeOf(rows)).isEqualTo(sparkType);
    String bytes = sparkType.equals("binary") ? "x" : "st_asbinary(x)";
    assertThat(rows.selectExpr(bytes).first().<byte[]>getAs(0)).isEqualTo(point.toWkb());
  }

  @Test
  void aRepeatedNameGetsASuffix() {
    Column one = ids(1, 2).column(0);
    Dataset<Row> rows = read(write("a.arrow", Table.of(List.of(one, ids(2, 3).column(0)))));

    assertThat(rows.columns()).containsExactly("id", "id_1");
    assertThat(lines(rows.select("id_1"))).containsExactly("2");
  }
}
