package dev.sagitta.spark;

import dev.sagitta.spark.internal.source.ArrowFileFormat;
import dev.sagitta.spark.internal.source.ArrowTable;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.v2.FileDataSourceV2;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.collection.immutable.Seq;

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
public final class ArrowDataSource implements FileDataSourceV2 {
  private @Nullable Table table;

  /** Creates the source. Spark makes one for each read or write. */
  public ArrowDataSource() {}

  @Override
  public String shortName() {
    return ArrowFileFormat.NAME;
  }

  @Override
  public Class<? extends FileFormat> fallbackFileFormat() {
    return ArrowFileFormat.class;
  }

  @Override
  public Table getTable(CaseInsensitiveStringMap options) {
    return table(options, Option.empty());
  }

  @Override
  public Table getTable(CaseInsensitiveStringMap options, StructType schema) {
    return table(options, Option.apply(schema));
  }

  private Table table(CaseInsensitiveStringMap options, Option<StructType> schema) {
    Seq<String> paths = getPaths(options);
    return new ArrowTable(
        getTableName(options, paths),
        sparkSession(),
        getOptionsWithoutPaths(options),
        paths,
        schema);
  }

  // The interface is a Scala trait with a field, whose accessors a Java class must supply itself.
  // Spark keeps the table there, so that it lists the files only once.
  @Override
  public @Nullable Table org$apache$spark$sql$execution$datasources$v2$FileDataSourceV2$$t() {
    return table;
  }

  @Override
  public void org$apache$spark$sql$execution$datasources$v2$FileDataSourceV2$$t_$eq(Table table) {
    this.table = table;
  }
}
