package dev.sagitta.cli;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.cli.Run.piping;
import static dev.sagitta.cli.Run.sagitta;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.geo.Geometries;
import dev.sagitta.geo.Geometry;
import dev.sagitta.geo.GeometryEncoding;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.testing.TestData;
import dev.sagitta.variant.Variants;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on geometry, on variants and on Feather V1. */
class OtherDataIT {
  private static final Path FEATHER = TestData.DIRECTORY.resolve("pyarrow-v1.feather");

  @TempDir Path directory;

  private static Table places(String crs, double x) {
    Column points = Geometries.build("at", List.of(Geometry.point(x, 2)), GeometryEncoding.WKB);
    return Table.of(
        List.of(Geometries.withCrs(points, crs), Variants.build("tags", List.of(List.of(1)))));
  }

  @Test
  void geoJsonInAnotherCrsIsWrittenOnlyOnRequest() throws Exception {
    Path out = directory.resolve("out.geojson");

    Run geographic =
        piping(tableToIPC(places("EPSG:4326", 1)), "cat", "--format", "geojson", "-").ok();
    byte[] projected = tableToIPC(places("EPSG:3857", 1));

    assertThat(geographic.out()).contains("\"coordinates\":[1,2]},\"properties\":{\"tags\":[1]}");
    assertThat(piping(projected, "convert", "-", out).failure(1))
        .contains("EPSG:3857", "--no-geojson-check")
        .doesNotContain("TextFormat");
    assertThat(out).doesNotExist();
    piping(projected, "convert", "-", out, "--no-geojson-check").ok();
    assertThat(out).hasContent(geographic.out());
  }

  @Test
  void geometryIsShownAndComparedAsWkt() throws Exception {
    Path file = Examples.file(directory, places(null, 1));

    assertThat(sagitta("cat", "--format", "csv", "--columns", "at", file).ok().out())
        .isEqualTo("at\r\nPOINT (1 2)\r\n");
    assertThat(piping(tableToIPC(places(null, 3)), "diff", file, "-").out())
        .contains("POINT (1 2)", "POINT (3 2)");
  }

  @Test
  void theStoredBytesAreWrittenOnRequest() throws Exception {
    Path file = Examples.file(directory, places(null, 1));

    assertThat(sagitta("cat", "--format=csv", "--storage", "--columns=at", file).ok().out())
        .contains("0101000000000000000000f03f0000000000000040");
    assertThat(sagitta("cat", "--geometry-as-wkt", file).failure(2))
        .contains("cat has no option --geometry-as-wkt");
  }

  @Test
  void aDifferenceThatJsonHidesIsShownAsItIsStored() throws Exception {
    Path file = Examples.file(directory, Table.of(List.of(Variants.build("v", List.of(1)))));

    assertThat(
            piping(
                    tableToIPC(Table.of(List.of(Variants.build("v", List.of((byte) 1))))),
                    "diff",
                    file,
                    "-")
                .out())
        .contains("0x1401", "0x0c01");
  }

  @Test
  void featherV1IsNamedAndConverted() throws Exception {
    Path shards = Files.createDirectory(directory.resolve("shards"));
    Files.copy(FEATHER, shards.resolve("no-extension"));

    assertThat(piping(Files.readAllBytes(FEATHER), "info", "-").ok().out()).contains("Feather V1");
    assertThat(tableFromIPC(sagitta("convert", FEATHER, "-").ok().bytes()))
        .isEqualTo(tableFromIPC(FEATHER));
    assertThat(tableFromIPC(sagitta("concat", shards, "--output", "-").ok().bytes()))
        .isEqualTo(tableFromIPC(FEATHER));
    assertThat(sagitta("tail", "-n1", "--format", "csv", "--columns", "d", FEATHER).ok().out())
        .isEqualTo("d\r\n1900-01-01\r\n");
  }
}
