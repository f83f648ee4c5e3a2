package dev.sagitta.spark.internal.source;

import dev.sagitta.spark.internal.read.SchemaInference;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.v2.FileTable;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.Option;
import scala.collection.immutable.Seq;

/** Some paths as a table. Spark's superclass lists their files and finds the partition folders. */
public final class ArrowTable extends FileTable {
  private final String name;
  private final SparkSession spark;
  private final CaseInsensitiveStringMap options;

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
  public Option<StructType> inferSchema(Seq<FileStatus> files) {
    return SchemaInference.infer(spark, options, files);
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
}
