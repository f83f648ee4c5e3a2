package dev.sagitta.geo;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.Arrow.tableToRecords;
import static dev.sagitta.geo.Geometry.fromWkt;
import static dev.sagitta.geo.GeometryEncoding.INTERLEAVED;
import static dev.sagitta.geo.GeometryEncoding.SEPARATED;
import static dev.sagitta.geo.GeometryEncoding.WKB;
import static dev.sagitta.testing.Cells.values;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.denseUnion;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.largeBinary;
import static dev.sagitta.type.Types.largeList;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.listView;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.build.BuildOptions;
import dev.sagitta.build.ColumnBuilder;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.Column;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Corpus;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.UnionType;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeometriesTest {
  private static final Geometry OSLO = Geometry.point(10.75, 59.91);
  private static final BuildOptions BUILDING =
      BuildOptions.defaults().withExtension(Geometries.extension());

  private static Column stored(String extension, DataType type, Object... rows) {
    return new ColumnBuilder(field("g", type).withExtension(extension, ""), BuildOptions.defaults())
        .appendAll(values(rows))
        .build();
  }

  private static Column built(GeometryEncoding encoding, String... wkt) {
    return Geometries.build("g", Stream.of(wkt).map(Geometry::fromWkt).toList(), encoding);
  }

  private static Table withGeo(String geo) {
    return tableBuilder()
        .column("a", List.of(OSLO.toWkb()))
        .column("b", List.of(OSLO.toWkb()))
        .build()
        .withMetadata(Metadata.of("geo", geo.replace('\'', '"')));
  }

  private static Column fromCorpus(String name) {
    return Geometries.primaryColumn(tableFromIPC(Corpus.bytes("geo/" + name)));
  }

  @ParameterizedTest
  @Corpus.Required
  @ValueSource(
      strings = {"point", "linestring", "polygon", "multipoint", "multilinestring", "multipolygon"})
  void theThreeEncodingsOfGeoPandasAgreeAndAreBuiltAlike(String kind) {
    for (String name : List.of("example-" + kind, "example-" + kind + "_z")) {
      Column wkb = fromCorpus(name + "-wkb.arrow");
      Column separated = fromCorpus(name + ".arrow");
      Column interleaved = fromCorpus(name + "-interleaved.arrow");

      assertThat(wkb.get(0).toString()).startsWithIgnoringCase(kind).contains("30 10");
      assertThat(separated.toList(Geometry.class))
          .isEqualTo(wkb.toList(Geometry.class))
          .isEqualTo(interleaved.toList(Geometry.class));
      assertThat(Geometries.convert(wkb, SEPARATED)).isEqualTo(separated);
      assertThat(Geometries.convert(wkb, INTERLEAVED)).isEqualTo(interleaved);
      assertThat(Geometries.convert(separated, WKB)).isEqualTo(wkb);
    }
  }

  @ParameterizedTest
  @Corpus.Required
  @CsvSource({"test_data_gdal350.arrow, GEOGCRS[", "test_data_v1.0.0.feather, {\"$schema\""})
  void theSchemasMetadataNamesAColumnAndItsCrs(String name, String crsStart) {
    Column column = fromCorpus(name);

    assertThat(column.get(1)).hasToString("POLYGON ((5 4, 5 5, 4 5, 4 4, 5 4))");
    assertThat(Geometries.crs(column)).startsWith(crsStart);
    assertThat(Geometries.isLongitudeLatitude(column)).isTrue();
    assertThat(Geometries.crs(Geometries.convert(column, SEPARATED)))
        .isEqualTo(Geometries.crs(column));
  }

  @Test
  void getGivesTheStoredValueUnlessGeometryIsAskedFor() {
    Field point = built(SEPARATED, "POINT (1 2)").field();
    Column nested =
        new ColumnBuilder(field("stops", list(point)), BUILDING).append(List.of(OSLO)).build();
    byte[] bytes = tableToIPC(Table.of(List.of(Geometries.build("g", List.of(OSLO), WKB), nested)));

    Row asked =
        tableFromIPC(bytes, ReadOptions.defaults().withExtension(Geometries.extension())).row(0);

    assertThat(tableFromIPC(bytes).row(0).get("g")).isEqualTo(OSLO.toWkb());
    assertThat(asked.get("g")).isEqualTo(OSLO);
    assertThat(asked.get("stops")).isEqualTo(List.of(OSLO));
  }

  @Test
  void geoMetadataHasDefaultsOfItsOwn() {
    Table table =
        withGeo(
            "{'primary_column':'b','columns':{'a':{'encoding':'WKB','crs':null,'edges':'spherical'},'b':{'encoding':'WKB','edges':'planar'}}}");

    Table decoded = Geometries.decode(table);

    assertThat(Geometries.primaryColumn(table).name()).isEqualTo("b");
    assertThat(Geometries.primaryColumn(table.drop("b")).name()).isEqualTo("a");
    assertThat(decoded.row(0).toMap()).isEqualTo(Map.of("a", OSLO, "b", OSLO));
    assertThat(decoded.schema().fields())
        .map(Field::extensionMetadata)
        .containsExactly("{\"edges\":\"spherical\"}", "{\"crs\":\"OGC:CRS84\"}");
    assertThat(decoded.schema().metadata()).isEqualTo(table.schema().metadata());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "{",
        "[]",
        "{'columns':[]}",
        "{'columns':{'a':1}}",
        "{'columns':{'a':{'encoding':'point'}}}"
      })
  void geoMetadataThatDoesNotFitNamesNoColumn(String geo) {
    assertThatThrownBy(() -> Geometries.primaryColumn(withGeo(geo)))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("none among [a, b]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      OGC:CRS84                                              | true
      epsg:4326                                              | true
      urn:ogc:def:crs:EPSG::4269                             | true
      +proj=longlat +datum=WGS84                             | true
      GEOGCS["WGS 84",DATUM["WGS_1984"]]                     | true
      COMPOUNDCRS["a",GEOGCRS["b"],VERTCRS["c"]]             | true
      {"type":"BoundCRS","source_crs":{"type":"GeographicCRS"}} | true
      {"type":"CompoundCRS","components":[{"type":"GeographicCRS"}]} | true
      EPSG:3857                                              | false
      GEOGCS["NTF (Paris)",UNIT["grad",0.0157]]             | false
          ESRI:4326                                              | false
      PROJCRS["UTM",BASEGEOGCRS["WGS 84"]]                   | false
      PROJCS["UTM",GEOGCS["WGS 84"]]                         | false
      {"type":"ProjectedCRS","base_crs":{"type":"GeographicCRS"}} | false
      """)
  void aCrsOfAnyFormIsKeptAndUnderstood(String crs, boolean isLongitudeLatitude) {
    Column column = Geometries.withCrs(built(WKB, "POINT (1 2)"), crs);

    Column read = tableFromIPC(tableToIPC(Table.of(List.of(column)))).column(0);

    assertThat(Geometries.crs(read)).isEqualTo(crs);
    assertThat(Geometries.isLongitudeLatitude(read)).isEqualTo(isLongitudeLatitude);
    assertThat(Geometries.crs(Geometries.withCrs(read, null))).isNull();
  }

  @Test
  void anSridBecomesTheCrsOfItsColumn() {
    assertThat(built(WKB, "SRID=3857;POINT (1 2)", "POINT (3 4)").field().extensionMetadata())
        .isEqualTo("{\"crs\":\"3857\",\"crs_type\":\"srid\"}");
    assertThatThrownBy(() -> built(WKB, "SRID=3857;POINT (1 2)", "SRID=4326;POINT (1 2)"))
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining("3857 and 4326");
  }

  @Test
  void noRouteLosesAnSrid() {
    Geometry points = fromWkt("SRID=3857;MULTIPOINT (1 2)");
    Column mixed =
        Geometries.withCrs(
            stored("geoarrow.wkt", utf8(), "SRID=4326;POINT (1 2)", "SRID=3857;POINT (1 2)"),
            "EPSG:4326");

    assertThat(Geometry.of(points.kind(), points.parts())).isEqualTo(points);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Geometry.of(points.kind(), mixed.toList(Geometry.class)));
    assertThatThrownBy(() -> Geometries.convert(mixed, WKB))
        .isInstanceOf(ConversionException.class);
    assertThatThrownBy(() -> new ColumnBuilder(built(WKB).field(), BUILDING).append(points))
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining("SRID 3857");
  }

  @Test
  void aBuilderTakesOnlyTheSridOfItsCrs() {
    ColumnBuilder builder =
        new ColumnBuilder(Geometries.withCrs(built(WKB), "OGC:CRS84").field(), BUILDING);

    assertThat(builder.append(fromWkt("SRID=4326;POINT (1 2)")).build()).hasSize(1);
    assertThatThrownBy(() -> builder.append(fromWkt("SRID=3857;POINT (1 2)")))
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining("expected the SRID 4326 of the field's CRS, found 3857");
  }

  @Test
  void theParametersOfAFieldWinOverTheGeoMetadataUnlessItHasNone() {
    Table table =
        withGeo(
            "{'columns':{'a':{'encoding':'WKB','crs':'EPSG:3857'}},'long':'"
                + "x".repeat(100_000)
                + "'}");

    assertThat(
            Geometries.crs(
                Geometries.primaryColumn(
                    table.withColumn("a", Geometries.decode(table.column("a"))))))
        .isEqualTo("EPSG:3857");
    assertThat(
            Geometries.crs(
                Geometries.primaryColumn(
                    table.withColumn("a", Geometries.withCrs(table.column("a"), null)))))
        .isNull();
  }

  @Test
  void theGeoMetadataCanBeBroughtUpToDate() {
    Table table =
        withGeo(
            "{'primary_column':'b','columns':{'a':{'encoding':'WKB','crs':null,'edges':'spherical'},'b':{'encoding':'WKB','bbox':[0,0,1,1]}}}");
    Column changed =
        Geometries.withCrs(Geometries.convert(table.column("b"), SEPARATED), "EPSG:3857");

    assertThat(
            Geometries.withGeoMetadata(table.withColumn("b", changed))
                .schema()
                .metadata()
                .get("geo")
                .replace('"', '\''))
        .isEqualTo(
            "{'version':'1.1.0','primary_column':'b','columns':{'a':{'encoding':'WKB','geometry_types':[],'crs':null,'edges':'spherical'},"
                + "'b':{'encoding':'point','geometry_types':[],'crs':'EPSG:3857'}}}");
    assertThatThrownBy(
            () -> Geometries.withGeoMetadata(Table.of(List.of(built(GeometryEncoding.WKT)))))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("WKB");
  }

  @Test
  void unlikeGeometriesGoInAUnionWithTheIdsOfTheSpecification() {
    Column column =
        built(
            SEPARATED,
            "LINESTRING (1 2, 3 4)",
            "MULTIPOINT (1 2, 3 4)",
            "GEOMETRYCOLLECTION M (POINT M (1 2 3))");

    assertThat(column.field().extensionName()).isEqualTo("geoarrow.geometry");
    assertThat(((UnionType) column.type()).typeIds()).containsExactly(2, 4, 27);
    assertThat(column.type().children())
        .map(Field::name)
        .containsExactly("LineString", "MultiPoint", "GeometryCollection M");
    assertThat(column.toList(Geometry.class))
        .map(Geometry::kind)
        .containsExactly(
            Geometry.Kind.LINE_STRING,
            Geometry.Kind.MULTI_POINT,
            Geometry.Kind.GEOMETRY_COLLECTION);
    assertThatThrownBy(() -> built(SEPARATED, "GEOMETRYCOLLECTION (GEOMETRYCOLLECTION EMPTY)"))
        .isInstanceOf(ConversionException.class)
        .hasMessageContainingAll("row 0", "WKB");
  }

  @Test
  void boxesHaveALayoutOfTheirOwn() {
    Geometry box = Geometry.of(Geometry.Kind.BOX, Geometry.Dimensions.XYM, 1, 2, 3, 4, 5, 6);

    Column column = Geometries.build("g", List.of(box), INTERLEAVED);

    assertThat(column.field().extensionName()).isEqualTo("geoarrow.box");
    assertThat(column.storage().get(0, Map.class).toString())
        .isEqualTo("{xmin=1.0, ymin=2.0, mmin=3.0, xmax=4.0, ymax=5.0, mmax=6.0}");
    assertThat(column.get(0)).isEqualTo(box);
    assertThatThrownBy(() -> Geometries.convert(column, WKB))
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining("Box M");
    Geometry flat = Geometry.of(Geometry.Kind.BOX, Geometry.Dimensions.XY, 1, 2, 4, 5);
    assertThat(Geometries.build("g", List.of(flat, OSLO), SEPARATED).get(0))
        .isEqualTo(fromWkt(flat.toWkt()));
  }

  @Test
  void aFieldOfMultiGeometriesTakesASingleOneButNoOtherDimensions() {
    ColumnBuilder builder =
        new ColumnBuilder(built(INTERLEAVED, "MULTIPOINT (1 2)").field(), BUILDING);

    assertThat(builder.append(OSLO).build().get(0)).hasToString("MULTIPOINT ((10.75 59.91))");
    assertThatThrownBy(() -> builder.append(fromWkt("MULTIPOINT Z (1 2 3)")))
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining("expected MultiPoint, found MultiPoint Z");
  }

  @Test
  void otherNamesListLayoutsAndEncodingsAreRead() {
    List<Object> line = List.of(List.of(1, 2), List.of(3, 4));
    DataType position = struct(field("lon", float32()), field("lat", float64()));

    assertThat(
            List.of(
                stored("geoarrow.linestring", largeList(fixedSizeList(float64(), 2)), line),
                stored("geoarrow.linestring", runEndEncoded(listView(position)), line),
                stored("geoarrow.wkt", utf8View(), "LINESTRING(1 2,3 4)"),
                stored(
                    "ogc.wkb", dictionary(largeBinary()), fromWkt("LINESTRING(1 2,3 4)").toWkb())))
        .allSatisfy(
            column -> {
              assertThat(Geometries.decode(column).get(0)).hasToString("LINESTRING (1 2, 3 4)");
              assertThat(Geometries.bounds(column).maxY()).isEqualTo(4);
              assertThat(Geometries.extension().bind(column.field()).fromStorage(column.get(0)))
                  .hasToString("LINESTRING (1 2, 3 4)");
            });
  }

  @Test
  void storageThatDoesNotFitIsRefused() {
    assertThat(
            List.of(
                stored("geoarrow.wkb", utf8()),
                stored("geoarrow.point", fixedSizeList(float64(), 5)),
                stored("geoarrow.point", struct(field("y", float64()), field("x", float64()))),
                stored("geoarrow.polygon", list(fixedSizeList(float64(), 2))),
                stored("geoarrow.geometry", denseUnion(field("p", fixedSizeList(float64(), 2)))),
                stored("example.other", binary())))
        .allSatisfy(
            column ->
                assertThatThrownBy(() -> Geometries.decode(column))
                    .isInstanceOf(SchemaException.class)
                    .hasMessageContaining("column \"g\""));
  }

  @Test
  void aNullCoordinateIsMalformed() {
    Column column =
        Geometries.decode(
            stored("geoarrow.point", fixedSizeList(float64(), 2), List.of(1, 2), values(1, null)));

    assertThatThrownBy(() -> column.get(1))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContainingAll("column \"g\"", "row 1", "is null");
  }

  @Test
  void aGeometryMayBeLargeButNotByRepeatingWhatIsStored() {
    List<Object> positions = Collections.nCopies(100_000, List.of(1, 2));
    DataType position = fixedSizeList(float64(), 2);

    assertThat(
            Geometries.decode(stored("geoarrow.linestring", list(position), positions))
                .get(0, Geometry.class)
                .coordinates())
        .hasSize(200_000);
    assertThatThrownBy(
            () ->
                Geometries.bounds(
                    stored("geoarrow.linestring", list(runEndEncoded(position)), positions)))
        .isInstanceOf(LimitExceededException.class);
  }

  @Test
  void decodedColumnsKeepTheirValuesThroughTheVerbs() {
    record Stop(String name, Geometry at) {}
    Table table =
        tableBuilder()
            .column("name", List.of("b", "a"))
            .build()
            .withColumn("at", built(SEPARATED, "POINT (1 2)", "MULTIPOINT (3 4)"));

    Table shaped = table.concat(table).rechunk(3).sort("name").distinct();

    assertThat(tableToRecords(shaped, Stop.class))
        .containsExactly(
            new Stop("a", fromWkt("MULTIPOINT (3 4)")), new Stop("b", Geometry.point(1, 2)));
    assertThat(Table.concatUnified(List.of(table, table.drop("name"))).row(2).get("at"))
        .isEqualTo(Geometry.point(1, 2));
  }
}
