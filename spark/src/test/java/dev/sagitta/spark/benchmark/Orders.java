package dev.sagitta.spark.benchmark;

import dev.sagitta.spark.LocalSpark;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The same random orders in any format, written once by Spark with that format's defaults. */
final class Orders {
  private static final Path FOLDER = Path.of("spark/target/benchmark");
  private static final long ROWS_PER_FILE = 5_000_000;

  static final SparkSession SPARK = LocalSpark.builder().getOrCreate();

  private Orders() {}

  static Path path(String format, String compression, long rows) {
    return FOLDER.resolve(format + "-" + compression + "-" + rows);
  }

  static Dataset<Row> read(String format, String compression, long rows) {
    Path path = path(format, compression, rows);
    if (!Files.exists(path.resolve("_SUCCESS"))) {
      generate(rows)
          .write()
          .format(format)
          .option("compression", compression)
          .mode("overwrite")
          .save(path.toString());
    }
    return SPARK.read().format(format).load(path.toString());
  }

  private static Dataset<Row> generate(long rows) {
    return SPARK
        .range(0, rows, 1, (int) Math.max(1, rows / ROWS_PER_FILE))
        .selectExpr(
            "id",
            "int(pmod(xxhash64(id, 1), 1000000)) AS customer",
            "IF(pmod(xxhash64(id, 2), 10) = 0, NULL, int(pmod(xxhash64(id, 3), 50)) + 1) AS quantity",
            "pmod(xxhash64(id, 4), 100000) / 100D AS price",
            "cast(pmod(xxhash64(id, 5), 5000) / 100 AS decimal(9, 2)) AS shipping",
            "timestamp_micros(1700000000000000 + id * 100000 + pmod(xxhash64(id, 6), 100000)) AS placed",
            "pmod(xxhash64(id, 7), 4) = 0 AS express",
            "concat('City ', pmod(xxhash64(id, 8), 200)) AS city",
            "concat('order ', lower(hex(xxhash64(id, 9)))) AS note");
  }
}
