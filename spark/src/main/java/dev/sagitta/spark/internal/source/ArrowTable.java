package dev.sagitta.spark.internal.source;

import dev.sagitta.spark.internal.read.ReadSettings;
import dev.sagitta.spark.internal.read.SchemaInference;
import dev.sagitta.spark.internal.read.SideFiles;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.InMemoryFileIndex;
import org.apache.spark.sql.execution.datasources.PartitioningAwareFileIndex;
import org.apache.spark.sql.execution.datasources.v2.FileTable;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** Some paths as a table. Spark's superclass lists their files and finds the partition folders. */
public final class ArrowTable extends FileTable {
  private final String name;
  private final SparkSession spark;
  private final CaseInsensitiveStringMap options;
  private final Seq<String> paths;
  private final Option<StructType> givenSchema;
  private @Nullable PartitioningAwareFileIndex files;

  /** Takes the schema that the user gave, if any. */
  public ArrowTable(
      String name,
      SparkSession spark,
      CaseInsensitiveStringMap options,
      Seq<String> paths,
      Option<StructType> schema) {
    super(spark, options, paths, schema);
    this.name = name;
    this.spark = spark;
    this.options = options;
    this.paths = paths;
    this.givenSchema = schema;
  }

  @Override
  public synchronized PartitioningAwareFileIndex fileIndex() {
    if (files == null) {
      SideFiles sideFiles = SideFiles.of(CollectionConverters.asJava(paths), options);
      // The output of a streaming query has another index, a log of the files that it committed.
      files =
          super.fileIndex() instanceof InMemoryFileIndex listing
              ? new ShardIndex(
                  spark, listing, sideFiles, ReadSettings.inScala(options), givenSchema)
              : super.fileIndex();
    }
    return files;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String formatName() {
    return "Arrow";
  }

  @Override
  public Option<StructType> inferSchema(Seq<FileStatus> shards) {
    return SchemaInference.infer(spark, options, CollectionConverters.asJava(shards));
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap scanOptions) {
    return new ArrowScanBuilder(spark, fileIndex(), dataSchema(), mergedOptions(scanOptions));
  }

  @Override
  public Class<? extends FileFormat> fallbackFileFormat() {
    return ArrowFileFormat.class;
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.BATCH_READ);
  }

  /** The superclass demands this method, but Spark writes files through the fallback format. */
  @Override
  public WriteBuilder newWriteBuilder(LogicalWriteInfo info) {
    throw new UnsupportedOperationException("write with df.write().format(\"arrow\")");
  }

  /** Spark finds the cached rows of an earlier {@code load} through an equal table. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ArrowTable that
        && spark.equals(that.spark)
        && paths.equals(that.paths)
        && options.equals(that.options)
        && givenSchema.equals(that.givenSchema);
  }

  @Override
  public int hashCode() {
    return paths.hashCode();
  }
}
