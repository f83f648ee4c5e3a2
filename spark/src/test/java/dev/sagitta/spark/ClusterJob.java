package dev.sagitta.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;

import java.io.IOException;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;

/** Copies ids, and notes which attempt of which task saw each. One attempt fails half way. */
public final class ClusterJob {
  static final long FAILING_ID = 150_000;

  private ClusterJob() {}

  public static void main(String[] paths) throws IOException {
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      UDF1<Long, String> witness = ClusterJob::witness;
      spark
          .read()
          .format("arrow")
          .option("mergeSchema", true)
          .load(paths[0])
          .withColumn("witness", udf(witness, DataTypes.StringType).apply(col("id")))
          .write()
          .format("arrow")
          .option("compression", "zstd")
          .option("batchRows", 1000)
          .save(paths[1]);
      tryToOverwriteItself(spark, paths[1]);
    }
  }

  /** The check that refuses this must be found in a jar that came through --jars. */
  private static void tryToOverwriteItself(SparkSession spark, String path) {
    try {
      spark.read().format("arrow").load(path).write().format("arrow").mode("overwrite").save(path);
    } catch (Exception refusal) {
      System.out.println(refusal.getMessage());
    }
  }

  /** Returns the executor, the task and the attempt. */
  private static String witness(Long id) {
    TaskContext task = TaskContext.get();
    if (id == FAILING_ID && task.attemptNumber() == 0) {
      throw new IllegalStateException(
          "this attempt fails on purpose, on executor " + SparkEnv.get().executorId());
    }
    return SparkEnv.get().executorId() + " " + task.partitionId() + " " + task.attemptNumber();
  }
}
