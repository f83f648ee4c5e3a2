package dev.sagitta.spark.internal.read;

import dev.sagitta.spark.internal.io.Options;
import dev.sagitta.spark.internal.io.Undeclared;
import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.util.SerializableConfiguration;
import scala.Function1;
import scala.collection.Iterator;

/** Opens the files of a task, to which Spark sends it serialized. */
public final class SplitOpener
    implements Function1<PartitionedFile, Iterator<InternalRow>>, Serializable {
  private static final long serialVersionUID = 1;

  private final Query query;
  private final SideFiles sideFiles;
  private final boolean givesBatches;
  private final Broadcast<SerializableConfiguration> hadoop;

  /** Creates the opener on the driver. */
  public SplitOpener(SparkSession spark, Query query, Options options, Configuration hadoop) {
    this.query = query;
    this.sideFiles = SideFiles.of(options);
    this.givesBatches = options.flag(FileFormat.OPTION_RETURNING_BATCH());
    this.hadoop = broadcast(spark, hadoop);
  }

  /** Sends Hadoop's many settings to each executor once, and not with each task. */
  static Broadcast<SerializableConfiguration> broadcast(SparkSession spark, Configuration hadoop) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext())
        .broadcast(new SerializableConfiguration(hadoop));
  }

  @Override
  @SuppressWarnings("unchecked") // Spark's interface passes columnar batches off as rows.
  public Iterator<InternalRow> apply(PartitionedFile split) {
    try {
      // A format has no say in the listing, so side files are skipped only here.
      SplitReader reader =
          sideFiles.include(split.toPath())
              ? null
              : new SplitReader(split, query, hadoop.value().value());
      return (Iterator<InternalRow>)
          (Iterator<?>) new SplitIterator(reader, givesBatches ? null : query.schema());
    } catch (IOException e) {
      // Spark tells a missing file from a forbidden or damaged one by the exception's own class.
      throw Undeclared.raise(e);
    }
  }
}
