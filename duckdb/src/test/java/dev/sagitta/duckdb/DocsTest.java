package dev.sagitta.duckdb;

import static dev.sagitta.Arrow.tableFromIPC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.Table;
import dev.sagitta.testing.PageExamples;
import java.nio.file.Path;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the Sagitta examples of docs/duckdb.md. */
class DocsTest {
  private static final boolean HAS_FOREIGN = Runtime.version().feature() >= 22;
  private static final String IMPORTS =
      "import dev.sagitta.cdata.*; import dev.sagitta.duckdb.*;"
          + (HAS_FOREIGN ? "import java.lang.foreign.*;" : "");

  @Test
  void theExamplesRun(@TempDir Path folder) throws Exception {
    List<String> examples =
        PageExamples.of("docs/duckdb.md").stream()
            .filter(code -> !code.contains("arrowExportStream"))
            .filter(code -> HAS_FOREIGN || !code.contains("CData"))
            // This one needs an extension that would have to be downloaded, so it is only compiled.
            .map(code -> code.contains("to_arrow_ipc") ? "if (false) {" + code + "}" : code)
            .toList();
    try (Database database = new Database();
        Statement statement = database.connection.createStatement()) {
      database.execute(
          "CREATE TABLE flights AS FROM (VALUES ('OSL', 5), ('LIM', NULL)) t(origin, delay)");

      PageExamples.run(
          examples,
          IMPORTS,
          folder,
          "Connection connection, Statement statement, Table table, Path folder",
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
