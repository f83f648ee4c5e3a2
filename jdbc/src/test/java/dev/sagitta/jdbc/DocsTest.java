package dev.sagitta.jdbc;

import static dev.sagitta.Arrow.tableFromIPC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.jdbc.Database.Product;
import dev.sagitta.testing.PageExamples;
import java.nio.file.Path;
import java.sql.Statement;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compiles and runs the examples of docs/jdbc.md. */
class DocsTest {
  @ParameterizedTest
  @EnumSource(names = {"H2", "POSTGRES", "MARIADB", "MYSQL"})
  void theExamplesRun(Product product, @TempDir Path folder) throws Exception {
    Path path = folder.resolve("orders.arrow");
    try (Database database = new Database(product);
        Statement statement = database.connection.createStatement()) {
      database.execute("CREATE TABLE orders (id BIGINT, city VARCHAR(20), price NUMERIC(9, 2))");
      database.execute("INSERT INTO orders VALUES (1, 'Oslo', 19.99)");

      PageExamples.run(
          PageExamples.of(Path.of("docs/jdbc.md")),
          folder,
          "java.sql.Connection connection, java.sql.Statement statement, java.nio.file.Path path",
          database.connection,
          statement,
          path);

      assertThat(tableFromIPC(path).column("city").toStringArray()).containsExactly("Oslo");
      assertThat(database.read("SELECT id FROM orders").numRows()).isEqualTo(3);
    }
  }
}
