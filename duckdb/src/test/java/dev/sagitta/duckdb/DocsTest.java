package dev.sagitta.duckdb;

import static dev.sagitta.Arrow.tableFromIPC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.Table;
import dev.sagitta.testing.PageExamples;
import dev.sagitta.testing.PageExamples.Example;
import java.nio.file.Path;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the Sagitta examples of docs/duckdb.md. */
class DocsTest {

  @Test
  void theExamplesRun(@TempDir Path folder) throws Exception {
    List<Example> examples =
        PageExamples.of(Path.of("docs/duckdb.md")).stream()

            // This one needs an extension that would have to be downloaded, so it is only compiled.
            .map(
                example ->
                    example.code().contains("to_arrow_ipc") ? example.onlyCompiled() : example)
            .toList();
    try (Database database = new Database();
        Statement statement = database.connection.createStatement()) {
      database.execute(
          "CREATE TABLE flights AS FROM (VALUES ('OSL', 5), ('LIM', NULL)) t(origin, delay)");

      PageExamples.run(
          examples,
          folder,
          "java.sql.Connection connection, java.sql.Statement statement,"
              + " dev.sagitta.table.Table table, java.nio.file.Path folder",
          database.connection,
          statement,
          database.read("FROM flights"),
          folder);

      for (String format : List.of("csv", "json", "parquet")) {
        Table written = database.read("FROM '" + folder.resolve("flights." + format) + "'");
        assertThat(written.column("delay").toLongArray(-1)).containsExactly(5, -1);
      }
      assertThat(tableFromIPC(folder.resolve("flights.arrow")).column("delay"))
          .containsExactly(5L, null);
    }
  }
}
