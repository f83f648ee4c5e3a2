package dev.sagitta.flight;

import static dev.sagitta.Arrow.tableBuilder;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.table.Table;
import dev.sagitta.testing.PageExamples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Flight SQL against a real database. */
@RealServer.Required
class DerbyTest {
  @TempDir static Path folder;
  private static RealServer server;
  private static FlightSqlClient client;

  @BeforeAll
  static void start() throws IOException {
    server = RealServer.java(folder, "DerbyServer");
    client = FlightSqlClient.connect(server.address());
  }

  @AfterAll
  static void stop() {
    client.close();
    server.close();
  }

  @Test
  void statementsChangeAndReadRows() throws IOException {
    client.update("create table trips (id int, city varchar(20))");
    assertThat(client.update("insert into trips values (?, ?)", 1, "O'slo")).isOne();
    try (PreparedSql insert = client.prepare("insert into trips values (?, ?)");
        PreparedSql delete = client.prepare("delete from trips where id = 2")) {
      Table more =
          tableBuilder()
              .column("id", new int[] {2, 3})
              .column("city", List.of("Lima", "Bonn"))
              .build();
      assertThat(insert.updateEach(more.rechunk(1))).isEqualTo(2);
      assertThat(insert.updateEach(more.head(0))).isZero();
      assertThat(delete.update()).isOne();
    }
    assertThat(
            client.ingest(
                tableBuilder().column("ID", new int[] {4}).column("CITY", List.of("Rome")).build(),
                Ingestion.append("TRIPS")))
        .isIn(1L, -1L);
    assertThat(
            client
                .query("select city from trips where id > ? order by id", 0)
                .column(0)
                .toStringArray())
        .containsExactly("O'slo", "Bonn", "Rome");
    assertThatThrownBy(() -> client.query("select * from nowhere"))
        .isInstanceOf(FlightException.class);
  }

  @Test
  void theCatalogueComesAsTables() throws IOException {
    assertThat(
            client.tables(null, null, "INT%", true, "TABLE").column("table_name").toStringArray())
        .containsExactly("INTTABLE");
    assertThat(client.schemas(null, "AP_").column("db_schema_name").toStringArray())
        .containsExactly("APP");
    assertThat(client.catalogs().schema().names()).containsExactly("catalog_name");
    assertThat(client.tableTypes().column(0).toStringArray()).contains("VIEW");
    assertThat(client.primaryKeys(null, null, "INTTABLE").column("column_name").toStringArray())
        .containsExactly("ID");
    for (Table keys :
        List.of(
            client.exportedKeys(null, null, "FOREIGNTABLE"),
            client.importedKeys(null, null, "INTTABLE"),
            client.crossReference(null, null, "FOREIGNTABLE", null, null, "INTTABLE"))) {
      assertThat(keys.column("fk_column_name").toStringArray()).containsExactly("FOREIGNID");
    }
    assertThat(client.typeInfo().column("type_name").toStringArray()).contains("BIGINT");
    assertThat(client.sqlInfo(0).column("value").get(0)).isEqualTo("Apache Derby");
  }

  @Test
  void theManualsExamplesRun() throws Exception {
    PageExamples.run(
        PageExamples.of(Path.of("docs/flight.md")).stream()
            .map(
                example ->
                    example.code().contains("FlightOptions")
                            || example.code().contains("FlightDescriptor")
                        ? example.onlyCompiled()
                        : example)
            .toList(),
        folder,
        "String address, dev.sagitta.flight.FlightSqlClient client, dev.sagitta.table.Table table",
        server.address(),
        client,
        Table.of(List.of()));
  }
}
