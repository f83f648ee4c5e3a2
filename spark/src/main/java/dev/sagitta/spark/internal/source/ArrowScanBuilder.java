package dev.sagitta.spark.internal.source;

import dev.sagitta.spark.internal.read.Query;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.execution.datasources.PartitioningAwareFileIndex;
import org.apache.spark.sql.execution.datasources.v2.FileScanBuilder;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** Learns what a query needs. Spark's superclass takes the columns and the partition filters. */
final class ArrowScanBuilder extends FileScanBuilder implements SupportsPushDownLimit {
  private final SparkSession spark;
  private final PartitioningAwareFileIndex files;
  private final StructType allColumns;
  private final CaseInsensitiveStringMap options;
  private long limit = Query.ALL_ROWS;

  ArrowScanBuilder(
      SparkSession spark,
      PartitioningAwareFileIndex files,
      StructType allColumns,
      CaseInsensitiveStringMap options) {
    super(spark, files, allColumns);
    this.spark = spark;
    this.files = files;
    this.allColumns = allColumns;
    this.options = options;
  }

  /** A struct is fetched whole, but a member that is not needed is then not converted. */
  @Override
  public boolean supportsNestedSchemaPruning() {
    return true;
  }

  /**
   * Each task stops at the limit. Spark applies the limit again to the rows of all tasks together.
   */
  @Override
  public boolean pushLimit(int rows) {
    limit = rows;
    return true;
  }

  @Override
  public Scan build() {
    return new ArrowScan(
        spark,
        files,
        options,
        allColumns,
        readDataSchema(),
        readPartitionSchema(),
        partitionFilters(),
        limit);
  }
}
