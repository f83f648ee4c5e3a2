package dev.sagitta.spark;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sagitta.build.BuildOptions;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.assertj.core.api.AbstractStringAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a folder, and a session with settings of its own in one shared local Spark. */
abstract class SparkCase {
  private static SparkSession shared;

  @TempDir Path folder;
  SparkSession spark;

  @BeforeEach
  void startSession() {
    if (shared == null) {
      shared =
          LocalSpark.builder()
              .config("spark.sql.session.timeZone", "UTC")
              .config(
                  "spark.sql.warehouse.dir", Path.of("spark/target/warehouse").toUri().toString())
              .config("spark.hadoop.fs.watched.impl", WatchedFileSystem.class.getName())
              .getOrCreate();
    }
    spark = shared.newSession();
    SparkSession.setActiveSession(spark);
  }

  void turnOnOptionalTypes() {
    spark.conf().set("spark.sql.timeType.enabled", true);
    spark.conf().set("spark.sql.timestampNanosTypes.enabled", true);
  }

  DataFrameReader reader() {
    return spark.read().format("arrow");
  }

  Dataset<Row> read(Path path) {
    return reader().load(path.toString());
  }

  Path write(String name, Table table) {
    return write(name, tableToIPC(table, WriteOptions.file()));
  }

  Path write(String name, byte[] bytes) {
    try {
      Path path = folder.resolve(name);
      Files.createDirectories(path.getParent());
      return Files.write(path, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a table whose column "id" counts from one number up to another. */
  static Table ids(long from, long to, int batchRows) {
    return tableBuilder(BuildOptions.defaults().withMaxBatchRows(batchRows))
        .column("id", LongStream.range(from, to).toArray())
        .build();
  }

  static Table ids(long from, long to) {
    return ids(from, to, 1000);
  }

  static List<Long> range(long from, long to) {
    return LongStream.range(from, to).boxed().toList();
  }

  static List<Long> sortedIds(Dataset<Row> rows) {
    return rows.select("id").collectAsList().stream().map(row -> row.getLong(0)).sorted().toList();
  }

  /** Returns each row as Spark prints its values, with a bar between them. */
  static List<String> lines(Dataset<Row> rows) {
    List<String> lines = new ArrayList<>();
    for (Row row : rows.selectExpr(asText(rows)).collectAsList()) {
      lines.add(row.mkString("|"));
    }
    return lines;
  }

  private static String[] asText(Dataset<Row> rows) {
    return Stream.of(rows.columns())
        .map(name -> "cast(`" + name + "` as string)")
        .toArray(String[]::new);
  }

  /** Returns the files beneath a folder that Spark does not hide, by their relative paths. */
  static List<String> dataFiles(Path root) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      return paths
          .filter(Files::isRegularFile)
          .filter(path -> path.getFileName().toString().matches("[^._].*"))
          .map(path -> root.relativize(path).toString())
          .sorted()
          .toList();
    }
  }

  /** Asserts on the messages of a failure and of all its causes. */
  static AbstractStringAssert<?> assertFailure(ThrowingCallable work) {
    Throwable failure = catchThrowable(work);
    assertThat(failure).as("the failure").isNotNull();
    return assertThat(messages(failure));
  }

  static String messages(Throwable failure) {
    StringJoiner messages = new StringJoiner("\n");
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      messages.add(cause.getMessage());
    }
    return messages.toString();
  }
}
