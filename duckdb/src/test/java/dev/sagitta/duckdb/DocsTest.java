package dev.sagitta.duckdb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.Table;
import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the Sagitta examples of docs/duckdb.md. */
class DocsTest {
  private static final Pattern EXAMPLE = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);
  private static final String PROGRAM =
      """
      import static dev.sagitta.Arrow.*;
      import dev.sagitta.cdata.*;
      import dev.sagitta.duckdb.*;
      import dev.sagitta.table.*;
      import java.lang.foreign.*;
      import java.nio.*;
      import java.sql.*;
      import java.util.*;
      public class Examples {
        public static void run(Connection connection, Statement statement, Table table) throws Exception {
          %s
        }
      }
      """;

  @Test
  void theExamplesRun(@TempDir Path directory) throws Exception {
    List<String> examples =
        EXAMPLE
            .matcher(Files.readString(Path.of("docs/duckdb.md")))
            .results()
            .map(match -> match.group(1))
            .filter(code -> !code.contains("arrowExportStream"))
            // This one needs an extension that would have to be downloaded, so it is only compiled.
            .map(code -> "if (" + !code.contains("to_arrow_ipc") + ") {\n" + code + "}\n")
            .toList();
    assertThat(examples).hasSizeGreaterThan(3);
    Path source =
        Files.writeString(
            directory.resolve("Examples.java"), PROGRAM.formatted(String.join("", examples)));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();

    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, "-proc:none", source.toString());

    assertThat(status).as(errors.toString(UTF_8)).isZero();
    try (Database database = new Database();
        Statement statement = database.connection.createStatement();
        URLClassLoader loader = new URLClassLoader(new URL[] {directory.toUri().toURL()})) {
      database.execute(
          "CREATE TABLE flights AS FROM (VALUES ('OSL', 5), ('LIM', NULL)) t(origin, delay)");
      loader
          .loadClass("Examples")
          .getMethod("run", Connection.class, Statement.class, Table.class)
          .invoke(null, database.connection, statement, database.read("FROM flights"));
    }
  }
}
