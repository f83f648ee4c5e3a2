package dev.sagitta.geo;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.geo.Geometry.Dimensions.XY;
import static dev.sagitta.geo.Geometry.Dimensions.XYM;
import static dev.sagitta.geo.Geometry.Dimensions.XYZ;
import static dev.sagitta.geo.Geometry.Kind.BOX;
import static dev.sagitta.geo.Geometry.Kind.GEOMETRY_COLLECTION;
import static dev.sagitta.geo.Geometry.Kind.LINE_STRING;
import static dev.sagitta.geo.Geometry.Kind.MULTI_POINT;
import static dev.sagitta.geo.Geometry.Kind.POINT;
import static dev.sagitta.geo.Geometry.Kind.POLYGON;
import static dev.sagitta.geo.Geometry.fromWkt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.table.Column;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeometryTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static Geometry fromHex(String hex) {
    return Geometry.fromWkb(HexFormat.of().parseHex(hex.replace(" ", "")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      point(1 2)                                  | POINT (1 2)
      POINT (+1.50 -.5e1 -0)                      | POINT Z (1.5 -5 -0)
      POINT(1 2 3 4)                              | POINT ZM (1 2 3 4)
      SRID=4326;POINTM(1 2 3)                     | POINT M (1 2 3)
      POINT (nan NaN)                             | POINT EMPTY
      POINT (inf -Infinity)                       | POINT (Inf -Inf)
      POINT ZEMPTY                                | POINT Z EMPTY
          linestring zm empty                         | LINESTRING ZM EMPTY
      LINEARRING (0 0, 1 1, 0 0)                  | LINESTRING (0 0, 1 1, 0 0)
      MULTIPOINT (1 2, (3 4), EMPTY)              | MULTIPOINT ((1 2), (3 4), EMPTY)
      MULTIPOLYGON (EMPTY, ((0 0, 1 1, 0 0)))     | MULTIPOLYGON (EMPTY, ((0 0, 1 1, 0 0)))
      GEOMETRYCOLLECTION M (POINT (1 2 3))        | GEOMETRYCOLLECTION M (POINT M (1 2 3))
      GEOMETRYCOLLECTION(POINT Z(1 2 3),POINTM(4 5 6)) | GEOMETRYCOLLECTION ZM (POINT ZM (1 2 3 NaN), POINT ZM (4 5 NaN 6))
      """)
  void eachSpellingOfWktIsWrittenAsIso(String given, String iso) {
    assertThat(fromWkt(given)).hasToString(iso);
    assertThat(Geometry.fromWkb(fromWkt(given).toWkb())).isEqualTo(fromWkt(iso));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ''                          | character 0: expected a geometry such as POINT, found the end
      POINT (1)                   | character 8: expected a number, found ")"
      POINT (1 2                  | expected a number, found the end
      POINT (1 2, 3 4)            | expected ")", found ","
      POINT Z (1 2)               | expected a number
      POINT (1 2 3 4 5)           | expected ")", found "5"
      POINT (1 2) x               | expected the end, found "x"
      POINT (1e999 2)             | a number that a double holds
          POINT (1d 2)                | found "1d"
      POINT (0x1p1 2)             | found "0x1p1"
      LINESTRING (1 2, 3 4 5)     | expected ")", found "5"
      POLYGON (1 2, 3 4)          | expected "("
      SRID=1.5;POINT (1 2)        | expected an integer
      """)
  void malformedWktSaysWhere(String wkt, String problem) {
    assertThatThrownBy(() -> fromWkt(wkt))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining(problem);
  }

  @Test
  void wkbMayChangeItsByteOrderAndFlavourFromPartToPart() {
    Geometry points =
        fromHex(
            "00 20000004 000010e6 00000002"
                + "01 e9030000 000000000000f03f 0000000000000040 0000000000000840"
                + "00 80000001 4010000000000000 4014000000000000 4018000000000000");

    assertThat(points).hasToString("MULTIPOINT Z ((1 2 3), (4 5 6))");
    assertThat(points.srid()).isEqualTo(4326);
    assertThat(HexFormat.of().formatHex(points.toWkb())).startsWith("01ec03000002000000");
  }

  @ParameterizedTest
  @CsvSource({
    "'', for a geometry's header",
    "02 01000000, byte order of 0 or 1",
    "01 00000000, found the type 0",
    "01 a10f0000, found the type 4001",
    "01 01000000 00, expected 16 bytes",
    "01 02000000 ffffffff, expected 68719476720 bytes",
    "01 03000000 ffffff7f, expected 8589934588 bytes",
    "01 04000000 01000000 01 02000000 00000000, at byte 10: expected a Point",
    "01 07000000 00000000 00, found 1 more bytes"
  })
  void malformedWkbIsRefusedByReadingAndByBounds(String hex, String problem) {
    Column column = columnFromValues(List.of(HexFormat.of().parseHex(hex.replace(" ", ""))));

    assertThatThrownBy(() -> fromHex(hex))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining(problem);
    assertThatThrownBy(() -> Geometries.bounds(column))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContainingAll(problem, "row 0");
  }

  @Test
  void curvesAreUnsupported() {
    assertThatThrownBy(() -> fromHex("01 08000000 00000000"))
        .isInstanceOf(UnsupportedFeatureException.class);
    assertThatThrownBy(() -> fromWkt("TIN Z EMPTY"))
        .isInstanceOf(UnsupportedFeatureException.class);
  }

  @Test
  void nestingIsLimited() {
    Geometry deepest = fromWkt("GEOMETRYCOLLECTION(".repeat(63) + "POINT(1 2)" + ")".repeat(63));

    assertThat(Geometry.fromWkb(deepest.toWkb())).isEqualTo(deepest);
    assertThatThrownBy(() -> Geometry.of(GEOMETRY_COLLECTION, List.of(deepest)))
        .isInstanceOf(LimitExceededException.class);
    assertThatThrownBy(() -> fromWkt("GEOMETRYCOLLECTION(".repeat(100_000)))
        .isInstanceOf(LimitExceededException.class);
    assertThatThrownBy(() -> fromHex("010700000001000000".repeat(100_000)))
        .isInstanceOf(LimitExceededException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      POINT ZM (1 2.5 3 4)                   | {"type":"Point","coordinates":[1,2.5,3]}
      POINT Z (1 2 NaN)                      | {"type":"Point","coordinates":[1,2]}
      POINT EMPTY                            | {"type":"Point","coordinates":[]}
      MULTIPOINT M (EMPTY, (1 2 3))          | {"type":"MultiPoint","coordinates":[[1,2]]}
      POLYGON ((0 0, 0 1, 1 0, 0 0))         | {"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1],[0,0]]]}
      GEOMETRYCOLLECTION (LINESTRING EMPTY)  | {"type":"GeometryCollection","geometries":[{"type":"LineString","coordinates":[]}]}
      """)
  void geoJsonKeepsToItsRfc(String wkt, String json) {
    assertThat(fromWkt(wkt).toGeoJson()).isEqualTo(json);
  }

  @Test
  void geoJsonHasNoInfinity() {
    assertThatThrownBy(Geometry.point(1, INFINITY)::toGeoJson)
        .isInstanceOf(ConversionException.class);
  }

  @Test
  void aGeometryIsMadeOfCopiesAndGivesCopies() {
    double[] ring = {0, 0, 7, 4, 0, 8, 0, 3, 9, 0, 0, 7};
    Geometry polygon = Geometry.of(POLYGON, List.of(Geometry.of(LINE_STRING, XYM, ring)));
    ring[0] = 99;
    polygon.coordinates()[0] = 99;

    assertThat(polygon)
        .isEqualTo(fromWkt("POLYGON M ((0 0 7, 4 0 8, 0 3 9, 0 0 7))"))
        .hasSameHashCodeAs(fromWkt(polygon.toWkt()));
    assertThat(polygon.dimensions()).isEqualTo(XYM);
    assertThat(polygon.bounds()).isEqualTo(new Bounds(0, 0, 4, 3, INFINITY, -INFINITY, 7, 9));
    assertThat(List.of(Geometry.point(1, 2).x(), Geometry.point(1, 2).y()))
        .containsExactly(1.0, 2.0);
    assertThatThrownBy(polygon::x).isInstanceOf(IllegalStateException.class);
    assertThat(Geometry.of(MULTI_POINT, XYZ)).hasToString("MULTIPOINT Z EMPTY");
  }

  @Test
  void partsAndCoordinatesMustSuitTheKind() {
    assertThatIllegalArgumentException().isThrownBy(() -> Geometry.of(POINT, XYZ, 1, 2));
    assertThatIllegalArgumentException().isThrownBy(() -> Geometry.of(POLYGON, XY, 1, 2));
    assertThatIllegalArgumentException().isThrownBy(() -> Geometry.of(POINT, List.of()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Geometry.of(POLYGON, List.of(Geometry.point(1, 2))));
  }

  @Test
  void aBoxIsItsRectangle() {
    Geometry box = Geometry.of(BOX, XYZ, 1, 2, 3, 4, 5, 6);
    Geometry fiji = Geometry.of(BOX, XY, 177, -20, -178, -16);
    Geometry empty = Geometry.of(BOX, XY, INFINITY, INFINITY, -INFINITY, -INFINITY);

    assertThat(box).hasToString("POLYGON ((1 2, 4 2, 4 5, 1 5, 1 2))");
    assertThat(box.bounds()).isEqualTo(new Bounds(1, 2, 4, 5, 3, 6, INFINITY, -INFINITY));
    assertThat(fiji)
        .hasToString(
            "MULTIPOLYGON (((177 -20, 180 -20, 180 -16, 177 -16, 177 -20)), ((-180 -20, -178 -20, -178 -16, -180 -16, -180 -20)))");
    assertThat(empty).hasToString("POLYGON EMPTY");
    assertThat(empty.isEmpty() && empty.bounds().isEmpty()).isTrue();
  }

  @Test
  void coordinatesPrintWithTheFewestDigits() {
    Geometry point = Geometry.point(2e23, 1e-5);

    assertThat(point).hasToString("POINT (2.0E23 1.0E-5)");
    assertThat(point.bounds())
        .hasToString(
            "Bounds[minX=2.0E23, minY=1.0E-5, maxX=2.0E23, maxY=1.0E-5,"
                + " minZ=Infinity, maxZ=-Infinity, minM=Infinity, maxM=-Infinity]");
  }
}
