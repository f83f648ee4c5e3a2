package dev.sagitta.spark;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.TimeUnit.MILLISECOND;
import static dev.sagitta.type.TimeUnit.SECOND;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.nullType;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sagitta.geo.Geometries;
import dev.sagitta.geo.Geometry;
import dev.sagitta.geo.GeometryEncoding;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class UnlikeShardsTest extends SparkCase {
  private static Table shard(String name, DataType type, Object value) {
    return tableBuilder().column(name, Collections.singletonList(value), type).build();
  }

  private static Table shard(DataType type, Object value) {
    return shard("x", type, value);
  }

  private Dataset<Row> merged(Table first, Table second) {
    write("a.arrow", first);
    write("b.arrow", second);
    return reader().option("mergeSchema", true).load(folder.toString());
  }

  static Stream<Arguments> pairs() {
    return Stream.of(
        arguments(shard(int16(), 1), shard(int64(), 1L << 40), "x:bigint", "1", "1099511627776"),
        arguments(shard(int64(), -1), shard(uint64(), 1), "x:decimal(20,0)", "-1", "1"),
        arguments(shard(int32(), 1), shard(float64(), 0.5), "x:double", "1.0", "0.5"),
        arguments(
            shard(decimal(3, 0), 123),
            shard(decimal(3, 2), new BigDecimal("0.25")),
            "x:decimal(5,2)",
            "123.00",
            "0.25"),
        arguments(shard(dictionary(utf8()), "a"), shard(utf8View(), "b"), "x:string", "a", "b"),
        arguments(shard(nullType(), null), shard(utf8(), "b"), "x:string", "null", "b"),
        arguments(
            shard(list(nullType()), List.of()),
            shard(list(utf8()), List.of("b")),
            "x:array<string>",
            "[]",
            "[b]"),
        arguments(
            shard(timestamp(SECOND, "Europe/Oslo"), 1),
            shard(timestamp(MILLISECOND, "UTC"), 1),
            "x:timestamp",
            "1970-01-01 00:00:01",
            "1970-01-01 00:00:00.001"),
        arguments(
            shard(struct(field("a", int32())), Map.of("a", 1)),
            shard(struct(field("b", utf8()), field("A", int64())), Map.of("b", "z", "A", 2)),
            "x:struct<a:bigint,b:string>",
            "{1, null}",
            "{2, z}"),
        arguments(
            shard("x", int32(), 1), shard("y", utf8(), "b"), "x:int,y:string", "1|null", "null|b"),
        arguments(shard("id", int32(), 1), shard("ID", int32(), 2), "id:int", "1", "2"));
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void mergingFindsATypeThatHoldsBoth(
      Table a, Table b, String columns, String first, String second) {
    Dataset<Row> rows = merged(a, b);

    assertThat(rows.schema().catalogString()).isEqualTo("struct<" + columns + ">");
    assertThat(lines(rows)).containsExactlyInAnyOrder(first, second);
  }

  @Test
  void letterCaseCountsIfSparkIsSetSo() {
    spark.conf().set("spark.sql.caseSensitive", true);

    assertThat(lines(merged(shard("id", int32(), 1), shard("ID", int32(), 2))))
        .containsExactlyInAnyOrder("1|null", "null|2");
  }

  @Test
  void twoColumnsOfOneFileAreNeverMergedIntoOne() {
    Table both = tableBuilder().column("a", new int[] {2}).column("A", new int[] {3}).build();

    assertFailure(() -> merged(shard("a", int32(), 1), both))
        .contains("b.arrow: several fields are called \"A\"", "spark.sql.caseSensitive");
  }

  @ParameterizedTest
  @CsvSource({"string, 1000000000000000000, 0.500000000000000000000", "double, 1.0E18, 0.5"})
  void theFormOfDecimalsAppliesToIntegersThatJoinThem(String form, String large, String half) {
    write("a.arrow", shard(decimal(38, 21), new BigDecimal("0.5")));
    write("b.arrow", shard(int64(), 1_000_000_000_000_000_000L));
    write("c.arrow", shard(uint64(), 1_000_000_000_000_000_000L));

    assertThat(
            lines(
                reader()
                    .option("mergeSchema", true)
                    .option("decimalsAs", form)
                    .load(folder.toString())))
        .containsExactlyInAnyOrder(half, large, large);
  }

  @Test
  void aMissingMemberIsNullWhereSparkInterpretsTheQuery() {
    spark.conf().set("spark.sql.codegen.factoryMode", "NO_CODEGEN");
    spark.conf().set("spark.sql.codegen.wholeStage", false);
    write("a.arrow", shard(struct(field("a", int64())), Map.of("a", 1)));

    Row row =
        reader().schema("x struct<a: long, d: decimal(30, 2)>").load(folder.toString()).first();

    assertThat(row.getStruct(0).mkString("|")).isEqualTo("1|null");
  }

  @Test
  void typesWithNothingInCommonNameTheFileAndColumn() {
    assertFailure(() -> merged(shard(list(int32()), List.of()), shard(list(date32()), List.of())))
        .contains("b.arrow: column \"x.item\": it is DATE here and INT in an earlier file");
  }

  @Test
  void decimalsAreNotRoundedToJoinFloats() {
    Table exact = shard(decimal(30, 20), new BigDecimal("0.12345678901234567891"));

    assertFailure(() -> merged(exact, shard(float64(), 0.5))).contains("b.arrow", "no common type");
  }

  @Test
  void geometriesInTwoSystemsAreNotMixed() {
    Column points = Geometries.build("x", List.of(Geometry.point(1, 2)), GeometryEncoding.WKB);
    Table degrees = Table.of(List.of(Geometries.withCrs(points, "EPSG:4326")));
    Table metres = Table.of(List.of(Geometries.withCrs(points, "EPSG:3857")));

    assertFailure(() -> merged(degrees, metres)).contains("b.arrow", "no common type");
    assertFailure(() -> read(folder).collectAsList())
        .contains("b.arrow", "expected GEOMETRY(4326)");
  }

  @Test
  void anIntegerThatNoDoubleEqualsIsRefused() {
    Dataset<Row> rows = merged(shard(float64(), 0.5), shard(int64(), (1L << 53) + 1));

    assertFailure(rows::collectAsList).contains("b.arrow: column \"x\"", "9007199254740993");
  }

  @Test
  void withoutMergingTheFirstFileDecidesAndANumberIsNeverADate() {
    write("a.arrow", shard(date32(), 1));
    write("b.arrow", shard(int32(), 1));

    assertFailure(
            () ->
                reader().option("ignoreCorruptFiles", true).load(folder.toString()).collectAsList())
        .contains("b.arrow: column \"x\": expected DATE, found int32", "mergeSchema");
  }

  @Test
  void aGivenSchemaPicksWidensAndAdds() {
    write(
        "a.arrow", tableBuilder().column("a", new int[] {1}).column("b", new int[] {300}).build());

    assertThat(lines(reader().schema("c date, B double, a string").load(folder.toString())))
        .containsExactly("null|300.0|1");
    assertFailure(() -> lines(reader().schema("b tinyint").load(folder.toString())))
        .contains("a.arrow: column \"b\"", "300");
  }
}
