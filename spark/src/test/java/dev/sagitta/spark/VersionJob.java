package dev.sagitta.spark;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A round trip that .ci/spark runs in other versions of Spark. It uses only what they all have, and
 * takes a folder to write to.
 */
public final class VersionJob {
  private static final String ROWS =
      """
      SELECT id, int(id %% 3) AS part, IF(id %% 7 = 0, NULL, concat('n', id)) AS name, id / 8D AS share,
        cast(id / 100 AS decimal(20, 2)) AS price, date_from_unix_date(int(id)) AS day,
        timestamp_micros(id) AS instant, TIMESTAMP_NTZ '2021-03-14 02:30:00' AS local,
        make_dt_interval(0, 0, 0, id) AS took, array(id, NULL) AS list,
        named_struct('a', id %% 2 = 0, 'm', map('k', binary('v'))) AS nested %s
      FROM range(20000)""";

  private VersionJob() {}

  public static void main(String[] arguments) {
    SparkSession spark = LocalSpark.builder().getOrCreate();
    try {
      String newer = spark.version().startsWith("3.") ? "" : ", parse_json('[1]') AS variant";
      if (spark.conf().getOption("spark.sql.timeType.enabled").isDefined()) {
        spark.conf().set("spark.sql.timeType.enabled", true);
        newer += ", TIME '01:02:03.000004' AS time";
      }
      Dataset<Row> written = spark.sql(ROWS.formatted(newer));
      for (String codec : List.of("lz4", "zstd")) {
        String path = arguments[0] + "/" + codec;
        written.write().format("arrow").option("compression", codec).partitionBy("part").save(path);
        Dataset<Row> read = spark.read().format("arrow").option("mergeSchema", true).load(path);
        if (!text(read.selectExpr(written.columns())).equals(text(written))) {
          throw new AssertionError("other rows came back with " + codec);
        }
      }
      Dataset<Row> flights = spark.read().format("arrow").load("testdata/flights.arrow");
      System.out.println(flights.where("delay IS NOT NULL").count() + " delays");
    } finally {
      spark.stop();
    }
  }

  private static List<Object> text(Dataset<Row> rows) {
    return List.of(
        rows.schema().catalogString(),
        rows.orderBy("id").selectExpr("string(struct(*))").collectAsList());
  }
}
