package dev.sagitta.text;

import static dev.sagitta.Arrow.columnFromValues;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.geo.Geometries;
import dev.sagitta.table.Table;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeoJsonCheckTest {
  private static Table table(String wkt, String crs) {
    return Table.of(List.of(Geometries.withCrs(columnFromValues(List.of(wkt)).withName("g"), crs)));
  }

  @ParameterizedTest
  @CsvSource({
    "POINT (10 60), EPSG:4326, '[10,60]'",
    "POINT Z (10 60 9000), , '[10,60,9000]'",
    "POINT (359.5 -90.001), , '[359.5,-90.001]'",
    "SRID=4326;POINT (10 60), , '[10,60]'"
  })
  void longitudeAndLatitudeAreWritten(String wkt, String crs, String position) {
    assertThat(TextFormat.geoJson().format(table(wkt, crs))).contains(position);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      POINT (10 600)          |                                      | found no CRS, and coordinates beyond
      POINT (10 60)           | EPSG:3857                            | found the CRS EPSG:3857
      POINT (10 60)           | {"name":"UTM","type":"ProjectedCRS"} | found the CRS UTM
      POINT (10 60)           | PROJCRS["UTM",BASEGEOGCRS["WGS 84"]] | found the CRS UTM
      SRID=3857;POINT (10 60) |                                      | found the SRID 3857
      POINT M (10 60 1)       | OGC:CRS84                            | no place for M
      """)
  void whatGeoJsonWouldMisstateIsRefusedUnlessAskedFor(String wkt, String crs, String problem) {
    Table table = table(wkt, crs);

    assertThatThrownBy(() -> TextFormat.geoJson().format(table))
        .hasMessageContainingAll("column \"g\"", problem, "withGeoJsonCheck(false)")
        .isInstanceOfSatisfying(
            ConversionException.class,
            e -> assertThat(e.reason()).isEqualTo(ErrorReason.NOT_FOR_GEOJSON));
    assertThat(TextFormat.geoJson().withGeoJsonCheck(false).format(table))
        .containsPattern("\\[10,600?]");
  }
}
