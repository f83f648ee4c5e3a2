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
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.geo.Geometries;
import dev.sagitta.geo.Geometry;
import dev.sagitta.geo.GeometryEncoding;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.variant.Variant;
import dev.sagitta.variant.Variants;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NotationsTest {
  private static final Geometry LINE = Geometry.fromWkt("LINESTRING (1 2, 3 4)");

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
  void aTableShowsGeometryAsWktAndOtherFormatsCan(GeometryEncoding encoding) {
    Table table = stored(lines(encoding));

    assertThat(TextFormat.table().format(table)).endsWith("\nLINESTRING (1 2, 3 4)\nnull\n");
    assertThat(TextFormat.csv().format(table))
        .isEqualTo("g\r\n\"LINESTRING (1 2, 3 4)\"\r\n\"\"\r\n");
    assertThat(TextFormat.jsonLines().format(table))
        .isEqualTo("{\"g\":\"LINESTRING (1 2, 3 4)\"}\n{\"g\":null}\n");
  }

  @Test
  void aTableShowsVariantsAsJsonAndOtherFormatsCan() {
    Table table = stored(variants().storage());

    assertThat(TextFormat.table().format(table)).endsWith("\n{\"k\":\"a,\\\"b\\\"\\u202e\"}\n-1\n");
    assertThat(TextFormat.jsonLines().format(table))
        .isEqualTo("{\"v\":{\"k\":\"a,\\\"b\\\"\\u202e\"}}\n{\"v\":-1}\n");
    assertThat(TextFormat.csv().format(table))
        .isEqualTo("v\r\n\"{\"\"k\"\":\"\"a,\\\"\"b\\\"\"\\u202e\"\"}\"\r\n\"-1\"\r\n");
  }

  @Test
  void aDecodedColumnNeedsNoAsking() {
    Table table =
        Table.of(List.of(lines(GeometryEncoding.WKB), Variants.build("v", List.of(List.of(1), 2))));

    assertThat(TextFormat.jsonLines().format(table.head(1)))
        .isEqualTo("{\"g\":\"LINESTRING (1 2, 3 4)\",\"v\":[1]}\n");
    assertThat(table.toPlainMaps().get(0))
        .isEqualTo(Map.of("g", "LINESTRING (1 2, 3 4)", "v", "[1]"));
  }

  @Test
  void notationsApplyAtAnyDepthAndThroughAnyEncoding() {
    Field geometry = lines(GeometryEncoding.WKB).field();
    DataType type =
        struct(
            field("a", list(geometry.withType(dictionary(binary())))),
            field("u", denseUnion(field("n", int8()), Variants.field("v"))));
    BuildOptions options =
        BuildOptions.defaults()
            .withExtension(Geometries.extension())
            .withExtension(Variants.extension());
    Table table =
        stored(
            new ColumnBuilder(field("s", runEndEncoded(type)), options)
                .append(List.of(List.of(LINE), Variant.of(List.of("x"))))
                .build());

    assertThat(TextFormat.table().withCellWidth(70).format(table))
        .endsWith("{a: [LINESTRING (1 2, 3 4)], u: [\"x\"]}\n");
    assertThat(TextFormat.tsv().format(table))
        .isEqualTo("s\n\"{\"\"a\"\":[\"\"LINESTRING (1 2, 3 4)\"\"],\"\"u\"\":[\"\"x\"\"]}\"\n");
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
