package dev.sagitta.spark.internal.read;

import dev.sagitta.spark.internal.io.Undeclared;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.FileSourceOptions;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.execution.datasources.v2.FilePartitionReaderFactory;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Opens the files of a task, to which Spark sends it serialized. Spark's superclass moves from one
 * file to the next.
 */
public final class ReaderFactory extends FilePartitionReaderFactory {
  private static final long serialVersionUID = 1;

  private final Query query;
  private final Broadcast<SerializableConfiguration> hadoop;

  /** Creates the factory on the driver. */
  public ReaderFactory(SparkSession spark, Query query, Configuration hadoop) {
    this.query = query;
    this.hadoop = broadcast(spark, hadoop);
  }

  /** Sends Hadoop's many settings to each executor once, and not with each task. */
  static Broadcast<SerializableConfiguration> broadcast(SparkSession spark, Configuration hadoop) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext())
        .broadcast(new SerializableConfiguration(hadoop));
  }

  @Override
  public FileSourceOptions options() {
    return query.settings().common();
  }

  @Override
  public boolean supportColumnarReads(InputPartition partition) {
    return Query.suitsBatches(query.columns());
  }

  @Override
  public PartitionReader<ColumnarBatch> buildColumnarReader(PartitionedFile split) {
    try {
      return new SplitReader(split, query, hadoop.value().value());
    } catch (IOException e) {
      // Spark tells a missing file from a forbidden or damaged one by the exception's own class.
      throw Undeclared.raise(e);
    }
  }

  @Override
  public PartitionReader<InternalRow> buildReader(PartitionedFile split) {
    return new RowReader(
        buildColumnarReader(split), Query.schemaOf(query.columns(), query.partitionColumns()));
  }
}
