package dev.sagitta.spark;

import org.apache.spark.sql.SparkSession;

/** Spark on two threads and on loopback, for the tests and the benchmark. */
public final class LocalSpark {
  private LocalSpark() {}

  public static SparkSession.Builder builder() {
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.ui.enabled", false)
        .config("spark.sql.shuffle.partitions", 2);
  }
}
