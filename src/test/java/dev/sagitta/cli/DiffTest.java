package dev.sagitta.cli;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.largeList;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.nullType;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.utf8;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sagitta.geo.Geometries;
import dev.sagitta.geo.Geometry;
import dev.sagitta.geo.GeometryEncoding;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.TestData;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.TimeUnit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@code diff} says of values and schemas that are easy to take for equal. */
class DiffTest {
  @TempDir Path directory;

  private List<String> diff(byte[] a, byte[] b) throws IOException {
    Invocation invocation =
        new Invocation(
            Command.DIFF,
            List.of(
                Files.write(directory.resolve("a"), a).toString(),
                Files.write(directory.resolve("b"), b).toString()));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    boolean differ =
        new Diff(invocation, out, new StatusLine(System.err, Long.MAX_VALUE / 2)).run();
    assertThat(differ).isEqualTo(out.size() > 0);
    return out.toString(UTF_8).lines().toList();
  }

  private List<String> diff(Table a, Table b) throws IOException {
    return diff(tableToIPC(a), tableToIPC(b));
  }

  private static Table column(DataType type, Object... values) {
    return tableBuilder().column("c", Arrays.asList(values), type).build();
  }

  private static Table points(GeometryEncoding encoding, double lastY) {
    return Table.of(
        List.of(
            Geometries.build(
                "c", List.of(Geometry.point(0, 1), Geometry.point(0, lastY)), encoding)));
  }

  private List<String> rowsOfDiff(Table a, Table b) throws IOException {
    return diff(a, b).stream().filter(line -> line.startsWith("row ")).toList();
  }

  @Test
  void aValueThatTheOtherTypeCannotHoldHidesNoOther() throws IOException {
    assertThat(
            diff(
                column(int64(), 1L, 2L, (1L << 53) + 1, 1L << 60),
                column(float64(), 1.0, 999.0, 0x1p53, 0x1p60)))
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("column \"c\": int64 in A, float64 in B"),
            line -> assertThat(line).isEqualTo("row 1, column \"c\": 2 in A, 999.0 in B"),
            line -> assertThat(line).startsWith("row 2, column \"c\": 9007199254740993 in A"));
  }

  /** In each pair the first rows are equal, and the second are not. */
  static Stream<Arguments> unlikeTypes() {
    Instant noon = Instant.parse("2020-01-01T12:00:00Z");
    LocalDate day = LocalDate.of(2020, 1, 1);
    return Stream.of(
        arguments(points(GeometryEncoding.WKB, 2), points(GeometryEncoding.SEPARATED, 999)),
        arguments(column(int32(), 1, 2), column(utf8(), "1", "999")),
        arguments(column(bool(), true, true), column(int8(), 1, 2)),
        arguments(
            column(uint64(), 7L, BigInteger.ONE.shiftLeft(63)),
            column(int64(), 7L, Long.MIN_VALUE)),
        arguments(
            column(decimal(9, 2), new BigDecimal("0.10"), new BigDecimal("0.20")),
            column(float64(), 0.1, Double.NaN)),
        arguments(column(float32(), Float.NaN, 0f), column(float64(), Double.NaN, -0.0)),
        arguments(column(utf8(), "a", "b"), column(binary(), new byte[] {'a'}, new byte[] {-1})),
        arguments(column(nullType(), null, null), column(dictionary(utf8()), null, "x")),
        arguments(
            column(date32(), day, day),
            column(timestamp(TimeUnit.SECOND), day.atStartOfDay(), day.atTime(0, 1))),
        arguments(
            column(
                timestamp(TimeUnit.SECOND, "Asia/Tokyo"),
                noon,
                Instant.parse("9000-01-01T00:00:00Z")),
            column(timestamp(TimeUnit.NANOSECOND, "UTC"), noon, noon)),
        arguments(
            column(list(int32()), List.of(1), List.of(1)),
            column(largeList(utf8()), List.of("1"), List.of("1", "2"))),
        arguments(column(list(int32()), null, List.of(1)), column(int32(), null, 1)),
        arguments(
            column(map(utf8(), int8()), Map.of("k", 1), Map.of("k", 2)),
            column(map(largeUtf8(), int64()), Map.of("k", 1), Map.of("k", 3))),
        arguments(
            column(
                struct(field("x", int32()), field("y", bool())),
                Map.of("x", 1, "y", true),
                Map.of("x", 2, "y", true)),
            column(
                struct(field("y", utf8()), field("x", int64())),
                Map.of("x", 1, "y", "true"),
                Map.of("x", 999, "y", "true"))));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("unlikeTypes")
  void valuesAreComparedWhateverTheirTypes(Table a, Table b) throws IOException {
    assertThat(rowsOfDiff(a, b)).singleElement().asString().startsWith("row 1, ");
    assertThat(rowsOfDiff(b, a)).singleElement().asString().startsWith("row 1, ");
  }

  @Test
  void everyTypeEqualsItsPlainLayout() throws IOException {
    Table all = TestData.allTypes();

    assertThat(diff(all, all.rechunk(2))).isEmpty();
    for (int i = 0; i < all.numCols(); i++) {
      Table one = all.select(i);
      assertThat(rowsOfDiff(one, one.withPlainLayouts())).isEmpty();
    }
  }

  @Test
  void aDifferenceBeyondTheCellIsStillShown() throws IOException {
    String same = "x".repeat(5000);
    List<Integer> zeros = Collections.nCopies(500, 0);
    List<Integer> more = Stream.concat(zeros.stream(), Stream.of(7)).toList();

    assertThat(diff(column(utf8(), same + "a"), column(utf8(), same + "b")))
        .containsExactly(
            "row 0, column \"c\" from byte 4992: \"xxxxxxxxa\" in A, \"xxxxxxxxb\" in B");
    assertThat(diff(column(binary(), new byte[99]), column(binary(), new byte[100])))
        .containsExactly("row 0, column \"c\" from byte 99: missing in A, 0x00 in B");
    assertThat(diff(column(list(int32()), zeros), column(list(int32()), more)))
        .containsExactly("row 0, column \"c\" at [500]: missing in A, 7 in B");
    DataType pair = struct(field("long", utf8()), field("n", int32()));
    assertThat(
            diff(
                column(pair, Map.of("long", same, "n", 2)),
                column(pair, Map.of("long", same, "n", 999))))
        .containsExactly("row 0, column \"c\" at .n: 2 in A, 999 in B");
  }

  @Test
  void floatsThatPrintAlikeGetMoreDigits() throws IOException {
    assertThat(rowsOfDiff(column(float32(), 0.1f), column(float64(), 0.1)))
        .containsExactly("row 0, column \"c\": 0.10000000149011612 in A, 0.1 in B");
  }

  @Test
  void metadataThatIsNotTextIsComparedByItsBytes() throws IOException {
    Table table = column(int8(), 1);
    byte[] key = {'k'};

    assertThat(
            diff(
                table.withMetadata(Metadata.ofBytes(List.of(key, new byte[] {-1}))),
                table.withMetadata(Metadata.ofBytes(List.of(key, new byte[] {-2})))))
        .containsExactly("the metadata \"k\" of the schema: 0xff in A, 0xfe in B");
  }

  @Test
  void aStreamWithoutRowsBetweenOthersIsCompared() throws IOException {
    Table rows = column(int8(), 1);
    byte[] withEmpty = Examples.streams(rows, column(utf8()), rows);

    assertThat(diff(withEmpty, withEmpty)).isEmpty();
    assertThat(diff(withEmpty, Examples.streams(rows, rows)))
        .containsExactly("from row 1, column \"c\": utf8 in A, int8 in B");
  }

  @ParameterizedTest
  @MethodSource("dev.sagitta.cli.Examples#nestings")
  void oppositeOrdersDiffer(UnaryOperator<Batch> nesting) throws IOException {
    Table up = Examples.nested(Examples.ranked(List.of("low", "high"), 0, 1), nesting);
    Table down = Examples.nested(Examples.ranked(List.of("high", "low"), 1, 0), nesting);

    assertThat(diff(up, up.rechunk(1))).isEmpty();
    assertThat(diff(up, down))
        .singleElement()
        .asString()
        .startsWith("the order of the values of column \"c")
        .endsWith("[\"low\", \"high\"] in A, [\"high\", \"low\"] in B");
  }

  @Test
  void anUnusedLevelIsPartOfTheOrder() throws IOException {
    assertThat(diff(Examples.ranked(List.of("a", "b"), 0), Examples.ranked(List.of("a"), 0)))
        .containsExactly("the order of the values of column \"c\": […, \"b\"] in A, […] in B");
  }

  @Test
  void ordersAreComparedAcrossBatches() throws IOException {
    Table ab = Examples.ranked(List.of("a", "b"), 1);
    Table ba = Examples.ranked(List.of("b", "a"), 0);
    Table bc = Examples.ranked(List.of("b", "c"), 0);
    Table onlyB = Examples.ranked(List.of("b"), 0);
    Table cba = Examples.ranked(List.of("c", "b", "a"), 1);

    assertThat(
            diff(
                Examples.streams(ab, bc),
                tableToIPC(Examples.ranked(List.of("a", "b", "c"), 1, 1))))
        .isEmpty();
    assertThat(diff(Examples.streams(ab, bc, onlyB), Examples.streams(onlyB, onlyB, cba)))
        .containsExactly(
            "the order of the values of column \"c\": [\"a\", \"b\", \"c\"] in A, [\"c\", \"b\", \"a\"] in B");
    assertThat(diff(Examples.streams(ab, ba), Examples.streams(ab, ba))).isEmpty();
    assertThat(diff(Examples.streams(ab, ba), Examples.streams(ba, ab))).hasSize(1);
    assertThat(diff(Examples.streams(ab, ba), tableToIPC(Examples.ranked(List.of("a", "b"), 1, 1))))
        .singleElement()
        .asString()
        .contains("changing between batches in A");
  }
}
