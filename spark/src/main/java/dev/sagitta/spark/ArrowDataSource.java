package dev.sagitta.spark;

import dev.sagitta.spark.internal.io.Options;
import dev.sagitta.spark.internal.read.Query;
import dev.sagitta.spark.internal.read.ReadSettings;
import dev.sagitta.spark.internal.read.SchemaInference;
import dev.sagitta.spark.internal.read.SideFiles;
import dev.sagitta.spark.internal.read.SplitOpener;
import dev.sagitta.spark.internal.version.SparkLine;
import dev.sagitta.spark.internal.version.SparkVersion;
import dev.sagitta.spark.internal.write.WriterFactory;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.Option;
import scala.collection.Iterator;
import scala.collection.Seq;
import scala.collection.immutable.Map;

/**
 * The data source for Arrow files and streams. Spark finds it by the name {@code arrow}, so a
 * program calls none of its methods:
 *
 * <pre>{@code
 * Dataset<Row> trips = spark.read().format("arrow").load("trips");
 * trips.write().format("arrow").option("compression", "zstd").save("copy");
 * }</pre>
 *
 * <p>Where another library has taken the same name, pass this class's name as the format.
 */
// Scala 2.12 and 2.13 mean different classes by Seq, so each overrides one of two overloads.
@SuppressWarnings("MissingOverride")
public final class ArrowDataSource implements FileFormat, DataSourceRegister, Serializable {
  private static final String NAME = "arrow";
  private static final long serialVersionUID = 1;

  /** Creates the source. Spark does so whenever it looks for any format. */
  public ArrowDataSource() {}

  @Override
  public String shortName() {
    return NAME;
  }

  /** Returns the schema of some files, in Scala 2.12. */
  public Option<StructType> inferSchema(
      SparkSession spark, Map<String, String> options, Seq<FileStatus> files) {
    requireSupportedSpark();
    List<FileStatus> listed = new ArrayList<>();
    files.foreach(listed::add);
    return SchemaInference.infer(
        spark,
        SideFiles.removeFrom(listed),
        ReadSettings.of(spark, options),
        spark.sessionState().newHadoopConfWithOptions(options));
  }

  /** Returns the schema of some files, in Scala 2.13. */
  public Option<StructType> inferSchema(
      SparkSession spark,
      Map<String, String> options,
      scala.collection.immutable.Seq<FileStatus> files) {
    return inferSchema(spark, options, (Seq<FileStatus>) files);
  }

  /** Spark asks this before it deletes the files that a write is to replace. */
  @Override
  public boolean supportDataType(DataType type) {
    requireSupportedSpark();
    return true;
  }

  @Override
  public OutputWriterFactory prepareWrite(
      SparkSession spark, Job job, Map<String, String> options, StructType schema) {
    return new WriterFactory(Options.of(options));
  }

  /**
   * Goes by the name, because finding out would mean opening every file. If Spark splits a stream,
   * the first task reads all of it and the others nothing.
   */
  @Override
  public boolean isSplitable(SparkSession spark, Map<String, String> options, Path path) {
    return !path.getName().endsWith(".arrows");
  }

  @Override
  public boolean supportBatch(SparkSession spark, StructType schema) {
    return Query.suitsBatches(schema);
  }

  /** Returns what a task reads each of its files with, in Scala 2.12. */
  public Function1<PartitionedFile, Iterator<InternalRow>> buildReaderWithPartitionValues(
      SparkSession spark,
      StructType allColumns,
      StructType partitionColumns,
      StructType columns,
      Seq<Filter> filters,
      Map<String, String> options,
      Configuration hadoop) {
    requireSupportedSpark();
    Query query = new Query(columns, partitionColumns, ReadSettings.of(spark, options));
    return new SplitOpener(spark, query, Options.of(options), hadoop);
  }

  /** Returns what a task reads each of its files with, in Scala 2.13. */
  public Function1<PartitionedFile, Iterator<InternalRow>> buildReaderWithPartitionValues(
      SparkSession spark,
      StructType allColumns,
      StructType partitionColumns,
      StructType columns,
      scala.collection.immutable.Seq<Filter> filters,
      Map<String, String> options,
      Configuration hadoop) {
    return buildReaderWithPartitionValues(
        spark, allColumns, partitionColumns, columns, (Seq<Filter>) filters, options, hadoop);
  }

  private static void requireSupportedSpark() {
    if (!SparkLine.isSupported()) {
      throw SparkVersion.unsupported();
    }
  }

  /** Spark compares formats to tell whether two plans read the same, as its cache must. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ArrowDataSource;
  }

  @Override
  public int hashCode() {
    return NAME.hashCode();
  }

  @Override
  public String toString() {
    return "Arrow";
  }
}
