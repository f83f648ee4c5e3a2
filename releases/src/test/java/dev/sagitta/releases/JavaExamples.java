package dev.sagitta.releases;

import dev.sagitta.duckdb.DuckDb;
import dev.sagitta.testing.PageExamples;
import dev.sagitta.testing.PageExamples.Example;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/**
 * The Java blocks of a release's pages. Each gets the variables that its page takes as given, and a
 * folder that it shares with the page's other blocks.
 */
final class JavaExamples {
  private JavaExamples() {}

  static List<Use> of(Release release, Path scratch) {
    List<Use> uses = new ArrayList<>();
    release
        .pages()
        .forEach(
            (page, text) -> {
              int number = 1;
              for (Example shown : PageExamples.in(text)) {
                // This block shows how arrow-java does the same job.
                if (!shown.code().contains("arrowExportStream")) {
                  Example example =
                      release.version().equals("0.1.0") ? withAllImports(shown) : shown;
                  uses.add(
                      new Use(
                          "example " + page + " #" + number,
                          () ->
                              run(page, example, Files.createDirectories(scratch.resolve(page)))));
                }
                number++;
              }
            });
    return uses;
  }

  private static void run(String page, Example example, Path folder) throws Exception {
    switch (page) {
      case "docs/duckdb.md" -> runOnDuckDb(example, folder);
      case "docs/jdbc.md" -> runOnH2(example, folder);
      case "docs/spark.md" -> runOnSpark(example, folder);
      default -> example.runOnSample(Files.createTempDirectory(folder, "example"));
    }
  }

  private static void runOnDuckDb(Example example, Path folder) throws Exception {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE flights AS FROM (VALUES ('OSL', 5), ('LIM', NULL)) t(origin, delay)");
      // That function is in an extension that would have to be downloaded.
      (example.code().contains("to_arrow_ipc") ? example.onlyCompiled() : example)
          .run(
              folder,
              "java.sql.Connection connection, java.sql.Statement statement,"
                  + " dev.sagitta.table.Table table, java.nio.file.Path folder",
              connection,
              statement,
              DuckDb.read(statement.executeQuery("FROM flights")),
              folder);
    }
  }

  private static void runOnH2(Example example, Path folder) throws Exception {
    try (Connection connection =
            DriverManager.getConnection("jdbc:h2:mem:;DATABASE_TO_LOWER=TRUE");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE orders (id BIGINT, city VARCHAR(20), price NUMERIC(9, 2))");
      statement.execute("INSERT INTO orders VALUES (1, 'Oslo', 19.99)");
      example.run(
          folder,
          "java.sql.Connection connection, java.sql.Statement statement, java.nio.file.Path path",
          connection,
          statement,
          folder.resolve("orders.arrow"));
    }
  }

  private static void runOnSpark(Example example, Path folder) throws Exception {
    Path shards = Files.createTempDirectory(folder, "shards");
    Files.copy(Path.of("testdata/flights.arrow"), shards.resolve("data-0.arrow"));
    SparkSession spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.warehouse.dir", folder.resolve("warehouse").toUri().toString())
            .getOrCreate();
    try {
      example.run(
          folder,
          "org.apache.spark.sql.SparkSession spark, String shards, String out",
          spark,
          shards.toString(),
          folder.resolve("out").toString());
    } finally {
      spark.stop();
    }
  }

  /** The pages of the first release left the imports to their readers. */
  private static Example withAllImports(Example example) {
    String sagitta = "archive build cdata compress duckdb error ipc table text type";
    String java =
        "io lang.foreign math net net.http nio nio.channels nio.charset nio.file time util"
            + " util.concurrent util.function util.stream";
    Set<String> imports = new TreeSet<>(example.imports());
    Stream.of(
            Stream.of(sagitta.split(" ")).map(name -> "dev.sagitta." + name + ".*"),
            Stream.of(java.split(" ")).map(name -> "java." + name + ".*"),
            Stream.of(
                "static dev.sagitta.Arrow.*",
                "static dev.sagitta.type.Types.*",
                "dev.sagitta.Arrow",
                "dev.sagitta.type.TimeUnit",
                "java.sql.ResultSet",
                "com.github.luben.zstd.Zstd"))
        .flatMap(names -> names)
        .forEach(name -> imports.add("import " + name + ";\n"));
    return new Example(imports, example.code());
  }
}
