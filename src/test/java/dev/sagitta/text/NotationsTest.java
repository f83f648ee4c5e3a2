package dev.sagitta.text;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.denseUnion;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.struct;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.build.BuildOptions;
import dev.sagitta.build.ColumnBuilder;
import dev.sagitta.build.Tensors;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.geo.Geometries;
import dev.sagitta.geo.Geometry;
import dev.sagitta.geo.GeometryEncoding;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.table.Tensor;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.MapType;
import dev.sagitta.type.Metadata;
import dev.sagitta.variant.Variant;
import dev.sagitta.variant.Variants;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NotationsTest {
  private static final Geometry LINE = Geometry.fromWkt("LINESTRING (1 2, 3 4)");
  private static final BuildOptions DECODING =
      BuildOptions.defaults()
          .withExtension(Geometries.extension())
          .withExtension(Variants.extension());

  /** Returns the columns as a reader that asked for nothing gives them. */
  private static Table stored(Column... columns) {
    return tableFromIPC(tableToIPC(Table.of(List.of(columns))));
  }

  private static Column lines(GeometryEncoding encoding) {
    return Geometries.build("g", Arrays.asList(LINE, null), encoding);
  }

  private static Column variants() {
    return Variants.build("v", List.of(Map.of("k", "a,\"b\"\u202E"), -1));
  }

  @ParameterizedTest
  @EnumSource(GeometryEncoding.class)
  void geometryIsWkt(GeometryEncoding encoding) {
    Table table = stored(lines(encoding));

    assertThat(TextFormat.table().format(table)).endsWith("\nLINESTRING (1 2, 3 4)\nnull\n");
    assertThat(TextFormat.csv().format(table))
        .isEqualTo("g\r\n\"LINESTRING (1 2, 3 4)\"\r\n\"\"\r\n");
    assertThat(TextFormat.jsonLines().format(table))
        .isEqualTo("{\"g\":\"LINESTRING (1 2, 3 4)\"}\n{\"g\":null}\n");
  }

  @Test
  void variantsAreJson() {
    Table table = stored(variants());

    assertThat(TextFormat.table().format(table)).endsWith("\n{\"k\":\"a,\\\"b\\\"\\u202e\"}\n-1\n");
    assertThat(TextFormat.jsonLines().format(table))
        .isEqualTo("{\"v\":{\"k\":\"a,\\\"b\\\"\\u202e\"}}\n{\"v\":-1}\n");
    assertThat(TextFormat.csv().format(table))
        .isEqualTo("v\r\n\"{\"\"k\"\":\"\"a,\\\"\"b\\\"\"\\u202e\"\"}\"\r\n\"-1\"\r\n");
  }

  private static List<Object> allOutputs(Table table) {
    return List.of(
        TextFormat.table().withWidth(0).withCellWidth(200).format(table),
        TextFormat.markdown().format(table),
        TextFormat.csv().format(table),
        TextFormat.json().withMapsAsObjects(true).format(table),
        table.toPlainMaps(),
        table.row(0).toPlainMap());
  }

  @ParameterizedTest
  @EnumSource(GeometryEncoding.class)
  void aBuiltTableIsWrittenAsOneThatWasReadBack(GeometryEncoding encoding) {
    Field line = lines(encoding).field();
    Field entries = field("entries", struct(line.withNullable(false), Variants.field("v")));
    Column[] columns = {
      lines(encoding).slice(0, 1),
      Variants.build("v", List.of(Map.of("k", List.of(1, "x")))),
      Tensors.build("t", int8(), List.of(Tensor.of(List.of(1, 2), List.of(7, 8)))),
      new ColumnBuilder(field("m", new MapType(entries.withNullable(false), false)), DECODING)
          .append(Map.of(LINE, Variant.of(true)))
          .build()
    };

    assertThat(allOutputs(stored(columns))).isEqualTo(allOutputs(Table.of(List.of(columns))));
    assertThat(stored(columns).select("g", "v", "t").toPlainMaps())
        .containsExactly(
            Map.of(
                "g", "LINESTRING (1 2, 3 4)",
                "v", Map.of("k", List.of(1, "x")),
                "t", Map.of("shape", List.of(1, 2), "values", List.of((byte) 7, (byte) 8))));
  }

  @Test
  void storageIsTheWayToTheBytes() {
    Table table = stored(lines(GeometryEncoding.WKB).storage(), variants().storage()).head(1);

    assertThat(TextFormat.csv().format(table)).contains("\n010200000002000000", "metadata");
    assertThat(allOutputs(table).toString()).doesNotContain("LINESTRING", "u202e");
  }

  @Test
  void soItIsWhereTheSchemaNamesTheGeometryToo() {
    Table table = Geometries.withGeoMetadata(stored(lines(GeometryEncoding.WKB)));

    assertThat(TextFormat.csv().format(table.withColumn("g", table.column("g").storage())))
        .contains("\n010200000002000000");
  }

  @Test
  void geoMetadataOfAnyLengthCounts() {
    String crs = "{\"remarks\":\"" + "x".repeat(1_100_000) + "\"}";
    String geo = "{\"columns\":{\"g\":{\"encoding\":\"WKB\",\"crs\":" + crs + "}}}";
    Table table =
        stored(lines(GeometryEncoding.WKB).storage()).withMetadata(Metadata.of("geo", geo));

    assertThat(TextFormat.csv().format(table)).contains(LINE.toWkt());
    assertThat(crs.equals(Geometries.crs(Geometries.primaryColumn(table)))).isTrue();
  }

  @Test
  void aPlainVariantHasOnlyTheValuesOfJson() {
    UUID id = new UUID(0, 1);
    List<Object> values =
        Arrays.asList(
            null,
            new BigDecimal("9.50"),
            Double.NaN,
            id,
            LocalDate.of(2024, 3, 1),
            new byte[] {-1});

    assertThat(stored(Variants.build("v", List.of(values))).row(0).toPlainMap().get("v"))
        .isEqualTo(
            Arrays.asList(
                null, new BigDecimal("9.50"), "NaN", id.toString(), "2024-03-01", "/w=="));
  }

  @Test
  void theOlderNameOfAVariantCountsToo() {
    Column seven = Variants.build("v", List.of(7));
    Table table =
        stored(
            Column.of(
                seven.field().withExtension("parquet.variant", ""), seven.storage().batches()));

    assertThat(TextFormat.jsonLines().format(table)).isEqualTo("{\"v\":7}\n");
    assertThat(Variants.decode(table.column("v")).get(0)).isEqualTo(Variant.of(7));
  }

  @Test
  void geometryThatOnlyTheSchemaNamesIsWktToo() {
    Table table =
        stored(lines(GeometryEncoding.WKB).storage())
            .withMetadata(Metadata.of("geo", "{\"columns\":{\"g\":{\"encoding\":\"WKB\"}}}"));

    assertThat(allOutputs(table)).allMatch(text -> text.toString().contains(LINE.toWkt()));
  }

  @Test
  void whatPlainWktWouldLoseIsKept() {
    byte[] extended = HexFormat.of().parseHex("0101000020110f0000" + "00".repeat(16));
    Table withSrid = stored(Geometries.decode(columnFromValues(List.of(extended)).withName("g")));
    Geometry cube = Geometry.of(Geometry.Kind.BOX, Geometry.Dimensions.XYZ, 1, 2, 3, 4, 5, 6);
    Column box = Geometries.build("b", List.of(cube), GeometryEncoding.SEPARATED);

    assertThat(allOutputs(withSrid))
        .allMatch(text -> text.toString().contains("SRID=3857;POINT (0 0)"));
    assertThat(allOutputs(Table.of(List.of(box))))
        .isEqualTo(allOutputs(stored(box)))
        .allMatch(text -> text.toString().contains("zmax"));
  }

  @Test
  void getGivesStoredValuesAndNamesTheCallThatDecodes() {
    Table table = stored(lines(GeometryEncoding.WKB), variants());

    assertThat(table.column("g").get(0)).isEqualTo(LINE.toWkb());
    assertDecodingIsAdvised(table.column("g"), Geometry.class, "Geometries.decode(column)");
    assertDecodingIsAdvised(table.column("v"), Variant.class, "Variants.decode(column)");
  }

  private static void assertDecodingIsAdvised(Column column, Class<?> type, String call) {
    List<ThrowingCallable> reads =
        List.of(
            () -> column.get(0, type),
            () -> column.batches().get(0).get(0, type),
            () -> Table.of(List.of(column)).row(0).get(0, type));
    for (ThrowingCallable read : reads) {
      assertThatThrownBy(read).isInstanceOf(ConversionException.class).hasMessageContaining(call);
    }
  }

  @Test
  void notationsApplyAtAnyDepthAndThroughAnyEncoding() {
    Field geometry = lines(GeometryEncoding.WKB).field();
    DataType type =
        struct(
            field("a", list(geometry.withType(dictionary(binary())))),
            field("u", denseUnion(field("n", int8()), Variants.field("v"))));
    Table table =
        stored(
            new ColumnBuilder(field("s", runEndEncoded(type)), DECODING)
                .append(List.of(List.of(LINE), Variant.of(List.of("x"))))
                .build());

    assertThat(TextFormat.table().withCellWidth(70).format(table))
        .endsWith("{a: [LINESTRING (1 2, 3 4)], u: [\"x\"]}\n");
    assertThat(TextFormat.tsv().format(table))
        .isEqualTo("s\n\"{\"\"a\"\":[\"\"LINESTRING (1 2, 3 4)\"\"],\"\"u\"\":[\"\"x\"\"]}\"\n");
    assertThat(table.toPlainMaps())
        .containsExactly(Map.of("s", Map.of("a", List.of(LINE.toWkt()), "u", List.of("x"))));
  }

  @Test
  void aBadValueShowsAsStoredInATableAndIsAnErrorElsewhere() {
    Table table =
        stored(Geometries.decode(columnFromValues(List.of(new byte[] {7})).withName("g")));

    assertThat(TextFormat.table().format(table)).endsWith("\n0x07\n");
    for (TextFormat format : List.of(TextFormat.csv(), TextFormat.geoJson())) {
      assertThatThrownBy(() -> format.format(table))
          .isInstanceOf(MalformedDataException.class)
          .hasMessageContainingAll("column \"g\"", "row 0", "WKB");
    }
    assertThatThrownBy(table::toPlainMaps)
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContainingAll("column \"g\"", "row 0", "WKB");
  }

  @Test
  void aLongValueIsCutInATable() {
    Table table = stored(Variants.build("v", List.of(Collections.nCopies(10_000, "é"))));

    assertThat(TextFormat.table().withCellWidth(10).format(table)).endsWith("\n[\"é\",\"é\",…\n");
  }

  @Test
  void geoJsonHasTheOtherColumnsAsProperties() {
    Table table =
        stored(
            lines(GeometryEncoding.SEPARATED),
            columnFromValues(List.of(1, 2)).withName("id"),
            lines(GeometryEncoding.WKB).withName("h"));

    assertThat(TextFormat.geoJson().format(table.rechunk(1)))
        .isEqualTo(
            """
        {"type":"FeatureCollection","features":[
        {"type":"Feature","geometry":{"type":"LineString","coordinates":[[1,2],[3,4]]},"properties":{"id":1,"h":"LINESTRING (1 2, 3 4)"}},
        {"type":"Feature","geometry":null,"properties":{"id":2,"h":null}}
        ]}
        """);
    assertThat(TextFormat.geoJson().format(table.head(0)))
        .isEqualTo("{\"type\":\"FeatureCollection\",\"features\":[]}\n");
    assertThatThrownBy(() -> TextFormat.geoJson().format(table.select("id")))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("geometry column");
  }

  @Test
  void shardsWhoseMetadataDiffersMakeOneTable() throws IOException {
    Table plain = stored(lines(GeometryEncoding.WKB).storage()).head(1);
    Table described =
        plain.withMetadata(Metadata.of("geo", "{\"columns\":{\"g\":{\"encoding\":\"WKB\"}}}"));
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    TextWriter writer = TextFormat.table().open(out, plain.schema());
    writer.write(plain.batches().get(0));
    writer.switchTo(described.schema());
    writer.write(described.batches().get(0));
    writer.finish();

    assertThat(out.toString(UTF_8)).containsOnlyOnce("binary").contains("0x0102", "LINESTRING");
  }
}
