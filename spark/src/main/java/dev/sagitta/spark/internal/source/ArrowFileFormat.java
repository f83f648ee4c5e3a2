package dev.sagitta.spark.internal.source;

import dev.sagitta.spark.internal.io.Options;
import dev.sagitta.spark.internal.read.Query;
import dev.sagitta.spark.internal.read.ReadSettings;
import dev.sagitta.spark.internal.read.ReaderFactory;
import dev.sagitta.spark.internal.read.ReaderIterator;
import dev.sagitta.spark.internal.read.SchemaInference;
import dev.sagitta.spark.internal.read.SideFiles;
import dev.sagitta.spark.internal.write.WriterFactory;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.Option;
import scala.collection.Iterator;
import scala.collection.immutable.Map;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * The source in Spark's older interface. As with its own file sources, Spark turns to this one for
 * every write, for the tables of its catalog and for streaming.
 */
public final class ArrowFileFormat implements FileFormat, DataSourceRegister, Serializable {
  /** The name that users pass to {@code format}. */
  public static final String NAME = "arrow";

  private static final long serialVersionUID = 1;

  @Override
  public String shortName() {
    return NAME;
  }

  @Override
  public Option<StructType> inferSchema(
      SparkSession spark, Map<String, String> options, Seq<FileStatus> files) {
    List<FileStatus> shards = SideFiles.removeFrom(CollectionConverters.asJava(files));
    return SchemaInference.infer(spark, inJava(options), shards);
  }

  @Override
  public OutputWriterFactory prepareWrite(
      SparkSession spark, Job job, Map<String, String> options, StructType schema) {
    return new WriterFactory(new Options(inJava(options)));
  }

  /**
   * Always true, because finding out would mean opening every file, however small. If Spark splits
   * a stream, the first task reads all of it and the others nothing.
   */
  @Override
  public boolean isSplitable(SparkSession spark, Map<String, String> options, Path path) {
    return true;
  }

  @Override
  public boolean supportBatch(SparkSession spark, StructType schema) {
    return Query.suitsBatches(schema);
  }

  @Override
  public Function1<PartitionedFile, Iterator<InternalRow>> buildReaderWithPartitionValues(
      SparkSession spark,
      StructType allColumns,
      StructType partitionColumns,
      StructType columns,
      Seq<Filter> filters,
      Map<String, String> given,
      Configuration hadoop) {
    CaseInsensitiveStringMap options = inJava(given);
    Query query =
        new Query(columns, partitionColumns, Query.ALL_ROWS, ReadSettings.of(spark, options));
    return new OpenSplit(
        new ReaderFactory(spark, query, hadoop),
        SideFiles.of(List.of(), options),
        options.getBoolean(FileFormat.OPTION_RETURNING_BATCH(), false));
  }

  private record OpenSplit(ReaderFactory readers, SideFiles sideFiles, boolean givesBatches)
      implements Function1<PartitionedFile, Iterator<InternalRow>>, Serializable {
    @Override
    @SuppressWarnings("unchecked") // This interface passes columnar batches off as rows.
    public Iterator<InternalRow> apply(PartitionedFile split) {
      if (sideFiles.include(split.toPath())) {
        // This interface has no say in the listing, so side files are skipped only here.
        return Iterator.empty();
      }
      PartitionReader<?> reader =
          givesBatches ? readers.buildColumnarReader(split) : readers.buildReader(split);
      return new ReaderIterator<>((PartitionReader<InternalRow>) reader);
    }
  }

  private static CaseInsensitiveStringMap inJava(Map<String, String> options) {
    return new CaseInsensitiveStringMap(CollectionConverters.asJava(options));
  }

  /** Spark compares formats to tell whether two plans read the same, as its cache must. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ArrowFileFormat;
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
