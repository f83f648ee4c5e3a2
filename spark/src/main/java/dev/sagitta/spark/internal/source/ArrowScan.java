package dev.sagitta.spark.internal.source;

import dev.sagitta.spark.internal.read.Query;
import dev.sagitta.spark.internal.read.ReadSettings;
import dev.sagitta.spark.internal.read.ReaderFactory;
import java.util.OptionalLong;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.execution.datasources.PartitioningAwareFileIndex;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.collection.immutable.Seq;

/**
 * One read of a table. Within a query, Spark runs equal scans only once. So everything that affects
 * the rows must be a component of this record, and thus of {@code equals}.
 */
record ArrowScan(
    SparkSession spark,
    PartitioningAwareFileIndex files,
    CaseInsensitiveStringMap options,
    StructType allColumns,
    StructType columns,
    StructType partitionColumns,
    Seq<Expression> partitionFilters,
    long limit)
    implements Scan, Batch, SupportsReportStatistics {
  @Override
  public StructType readSchema() {
    return Query.schemaOf(columns, partitionColumns);
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  @Override
  public InputPartition[] planInputPartitions() {
    return new TaskPlanner(spark, ReadSettings.hadoop(spark, options))
        .plan(files, partitionFilters, partitionColumns);
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    Query query = new Query(columns, partitionColumns, limit, ReadSettings.of(spark, options));
    return new ReaderFactory(spark, query, ReadSettings.hadoop(spark, options));
  }

  /** Spark chooses how to join by this guess: the files' size, times the share that is read. */
  @Override
  public Statistics estimateStatistics() {
    double rowBytes = Query.schemaOf(allColumns, files.partitionSchema()).defaultSize();
    double share = readSchema().defaultSize() / Math.max(rowBytes, 1);
    double expansion = spark.sessionState().conf().fileCompressionFactor();
    long bytes = (long) Math.ceil((double) files.sizeInBytes() * share * expansion);
    return new Estimate(OptionalLong.of(bytes), OptionalLong.empty());
  }

  private record Estimate(OptionalLong sizeInBytes, OptionalLong numRows) implements Statistics {}

  @Override
  public String description() {
    return "ArrowScan ReadSchema: "
        + columns.catalogString()
        + ", PartitionFilters: "
        + partitionFilters.mkString("[", ", ", "]")
        + (limit == Query.ALL_ROWS ? "" : ", PushedLimit: " + limit);
  }

  /** Leaves out the options, which may hold a file system's credentials. */
  @Override
  public String toString() {
    return description();
  }
}
