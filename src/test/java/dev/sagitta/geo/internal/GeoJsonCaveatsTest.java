package dev.sagitta.geo.internal;

import static dev.sagitta.Arrow.columnFromValues;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.geo.Geometries;
import dev.sagitta.geo.Geometry;
import dev.sagitta.geo.GeometryEncoding;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeoJsonCaveatsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      POINT (10 60)     | EPSG:4326                             |
      POINT (-180 90)   |                                       |
      POINT (10 91)     |                                       | has no CRS, and its coordinates are not longitude and latitude
      POINT (10 60)     | EPSG:3857                             | "g", EPSG:3857, is not known to be longitude and latitude
      POINT (10 60)     | {"name":"UTM","type":"ProjectedCRS"}  | "g", UTM, is not
      POINT (10 60)     | PROJCRS["UTM",BASEGEOGCRS["WGS 84"]]  | "g", UTM, is not
      POINT M (10 60 1) | OGC:CRS84                             | left out the M values of column "g"
      """)
  void eachCaveatIsGivenOnce(String wkt, String crs, String caveat) {
    Column column = Geometries.build("g", List.of(Geometry.fromWkt(wkt)), GeometryEncoding.WKB);
    Table table = Table.of(List.of(Geometries.withCrs(column, crs)));
    GeoJsonCaveats caveats = new GeoJsonCaveats();

    caveats.check(table.schema());
    table.concat(table).batches().forEach(caveats::check);

    assertThat(caveats.sentences())
        .hasSize(caveat == null ? 0 : 1)
        .allMatch(sentence -> sentence.contains(caveat));
  }

  @Test
  void theSridOfAValueCountsAsItsCrs() {
    byte[] extended = HexFormat.of().parseHex("0101000020110f0000" + "00".repeat(16));
    Table table = Table.of(List.of(Geometries.decode(columnFromValues(List.of(extended)))));
    GeoJsonCaveats caveats = new GeoJsonCaveats();

    caveats.check(table.schema());
    caveats.check(table.batches().get(0));

    assertThat(caveats.sentences()).singleElement().asString().contains("SRID 3857");
  }
}
