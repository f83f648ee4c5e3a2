package dev.sagitta.spark.internal.source;

import static scala.jdk.javaapi.CollectionConverters.asJava;
import static scala.jdk.javaapi.CollectionConverters.asScala;

import dev.sagitta.spark.internal.read.SideFiles;
import java.util.Arrays;
import java.util.HashMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.InMemoryFileIndex;
import org.apache.spark.sql.execution.datasources.NoopCache$;
import org.apache.spark.sql.execution.datasources.PartitionSpec;
import org.apache.spark.sql.execution.datasources.PartitioningAwareFileIndex;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.collection.immutable.Map;
import scala.collection.immutable.Seq;
import scala.collection.mutable.LinkedHashMap;

/**
 * Spark's listing without the side files. They must be removed before Spark looks for partitions,
 * or a folder that holds only side files would count as one. An index equals only itself, because
 * two listings of one folder may differ.
 */
final class ShardIndex extends PartitioningAwareFileIndex {
  private final InMemoryFileIndex listing;
  private final SideFiles sideFiles;

  // Spark asks for each of these many times over, so they are kept.
  private @Nullable LinkedHashMap<Path, FileStatus> shards;
  private @Nullable Map<Path, FileStatus[]> shardsByFolder;
  private @Nullable PartitionSpec partitions;

  ShardIndex(
      SparkSession spark,
      InMemoryFileIndex listing,
      SideFiles sideFiles,
      Map<String, String> options,
      Option<StructType> schema) {
    super(spark, options, schema, NoopCache$.MODULE$);
    this.listing = listing;
    this.sideFiles = sideFiles;
  }

  @Override
  public Seq<Path> rootPaths() {
    return listing.rootPaths();
  }

  @Override
  public synchronized LinkedHashMap<Path, FileStatus> leafFiles() {
    if (shards == null) {
      shards =
          LinkedHashMap.from(
              listing.leafFiles().iterator().filter(file -> !sideFiles.include(file._1())));
    }
    return shards;
  }

  @Override
  public synchronized Map<Path, FileStatus[]> leafDirToChildrenFiles() {
    if (shardsByFolder == null) {
      HashMap<Path, FileStatus[]> folders = new HashMap<>(asJava(listing.leafDirToChildrenFiles()));
      folders.replaceAll(
          (folder, files) ->
              Arrays.stream(files)
                  .filter(file -> !sideFiles.include(file.getPath()))
                  .toArray(FileStatus[]::new));
      folders.values().removeIf(files -> files.length == 0);
      shardsByFolder = Map.from(asScala(folders));
    }
    return shardsByFolder;
  }

  @Override
  public synchronized PartitionSpec partitionSpec() {
    if (partitions == null) {
      partitions = inferPartitioning();
    }
    return partitions;
  }

  @Override
  public synchronized void refresh() {
    listing.refresh();
    shards = null;
    shardsByFolder = null;
    partitions = null;
  }
}
