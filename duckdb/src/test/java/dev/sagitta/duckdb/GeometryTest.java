package dev.sagitta.duckdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.sagitta.geo.Geometries;
import dev.sagitta.geo.Geometry;
import dev.sagitta.geo.GeometryEncoding;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeometryTest extends WithDatabase {
  private static final String POINT = "SELECT 'POINT (1 2)'::GEOMETRY('OGC:CRS84') AS g";

  @ParameterizedTest
  @ValueSource(strings = {"jdbc_stream_results=false", "jdbc_stream_results=true"})
  void aCoordinateSystemComesInAndOutOfATransaction(String mode) throws SQLException {
    assumeFalse(Database.is("1.4"));
    try (Database own = new Database(mode)) {
      assertIsThePoint(own.read(POINT));
      assertThat(own.read("SELECT [g] FROM (" + POINT + ")").numRows()).isOne();

      own.execute("BEGIN; CREATE TABLE kept AS SELECT 1");
      assertIsThePoint(own.read(POINT));
      own.execute("COMMIT");
      assertThat(own.strings("FROM kept")).containsExactly("1");

      own.connection.setAutoCommit(false);
      assertIsThePoint(own.read(POINT));
    }
  }

  @Test
  void geoParquetComes(@TempDir Path folder) throws SQLException {
    assumeFalse(Database.is("1.4"));
    String file = Sql.literal(folder.resolve("points.parquet").toString());
    database.execute("COPY (" + POINT + ") TO " + file);

    assertIsThePoint(database.read("FROM " + file));
  }

  private static void assertIsThePoint(Table table) {
    assertThat(Geometries.decode(table.column("g")).get(0)).hasToString("POINT (1 2)");
    assertThat(Geometries.crs(table.column("g"))).contains("CRS84");
  }

  @ParameterizedTest
  @ValueSource(strings = {"EPSG:4326", "EPSG:25832"})
  void registerKeepsACoordinateSystemOrRefuses(String crs) throws SQLException {
    Table table = points(GeometryEncoding.WKB, crs);
    if (Database.is("1.4")) {
      assertIsRefused(table);
    } else {
      DuckDb.register(database.connection, "t", table);
      assertThat(Geometries.crs(database.read("FROM t").column("g"))).isEqualTo(crs);
    }
    assertIsRefused(points(GeometryEncoding.SEPARATED, crs));
  }

  private void assertIsRefused(Table table) {
    assertThatThrownBy(() -> DuckDb.register(database.connection, "refused", table))
        .isInstanceOf(SQLException.class)
        .hasMessageContainingAll("column \"g\"", "coordinate system");
  }

  private static Table points(GeometryEncoding encoding, String crs) {
    Column points = Geometries.build("g", List.of(Geometry.fromWkt("POINT (1 2)")), encoding);
    return Table.of(List.of(Geometries.withCrs(points, crs)));
  }
}
