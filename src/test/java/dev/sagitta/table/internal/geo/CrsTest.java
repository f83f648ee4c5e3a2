package dev.sagitta.table.internal.geo;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      3857   | 3857
      3857   | epsg:3857
      102100 | ESRI:102100
      4326   | OGC:CRS84
      3857   | urn:ogc:def:crs:EPSG::3857
      3857   | http://www.opengis.net/def/crs/EPSG/0/3857
      25832  | {"base_crs":{"id":{"authority":"EPSG","code":4258}},"id":{"authority":"EPSG","code":25832}}
      4326   | {"id":{"authority":"OGC","code":"CRS84"}}
      25832  | PROJCRS["UTM",BASEGEOGCRS["ETRS89",ID["EPSG",4258]],ID["EPSG",25832]]
      25832  | PROJCS["UTM",AUTHORITY["EPSG","25832"]]
      0      | PROJCRS["UTM",LENGTHUNIT["metre",1,ID["EPSG",9001]]]
      0      | {"base_crs":{"id":{"authority":"EPSG","code":4258}}}
      0      | +proj=utm +zone=32
      """)
  void theSridIsTheCodeOfTheOutermostSystem(int srid, String crs) {
    assertThat(Crs.srid(crs)).isEqualTo(srid);
  }
}
