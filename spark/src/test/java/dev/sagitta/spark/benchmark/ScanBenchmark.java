package dev.sagitta.spark.benchmark;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.spark.sql.Row;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One whole query over a folder of orders: planning, the scan and an aggregate. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class ScanBenchmark {
  public enum Query {
    NUMBERS("SELECT sum(customer), sum(quantity), max(quantity * price), max(placed) FROM orders"),
    GROUPS("SELECT city, count(*), sum(quantity), max(price) FROM orders GROUP BY city"),
    ALL_COLUMNS(
        "SELECT sum(id), sum(customer), sum(quantity), max(price), max(shipping), max(placed),"
            + " count_if(express), sum(octet_length(city)), count_if(note LIKE '%ff') FROM orders");

    private final String sql;

    Query(String sql) {
      this.sql = sql;
    }
  }

  @Param public Query query;

  @Param({"arrow", "parquet"})
  public String format;

  @Param({"uncompressed", "zstd"})
  public String compression;

  @Param("20000000")
  public long rows;

  @Setup
  public void nameTheOrders() {
    Orders.read(format, compression, rows).createOrReplaceTempView("orders");
  }

  @Benchmark
  public List<Row> scan() {
    return Orders.SPARK.sql(query.sql).collectAsList();
  }
}
