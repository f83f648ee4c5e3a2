package dev.sagitta.spark.internal.read;

import dev.sagitta.error.ArrowException;
import dev.sagitta.spark.internal.io.Undeclared;
import dev.sagitta.spark.internal.type.TypeMerger;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Option;

/** Finds the schema of some files: that of the first by name, or one that holds them all. */
public final class SchemaInference {
  private static final Logger LOG = LoggerFactory.getLogger(SchemaInference.class);

  private record ShardSchema(Path path, StructType schema) implements Serializable {}

  private SchemaInference() {}

  /** Returns the schema, or none if no file has one. */
  public static Option<StructType> infer(
      SparkSession spark, List<FileStatus> files, ReadSettings settings, Configuration hadoop) {
    List<Path> shards =
        files.stream()
            .filter(file -> file.getLen() > 0) // Spark reads no empty file either.
            .map(FileStatus::getPath)
            .sorted()
            .toList();
    try {
      return Option.apply(
          settings.mergesSchemas()
              ? merged(distinctSchemas(spark, shards, settings, hadoop), settings)
              : firstSchema(shards, settings, hadoop));
    } catch (IOException e) {
      throw Undeclared.raise(e);
    }
  }

  private static @Nullable StructType firstSchema(
      List<Path> shards, ReadSettings settings, Configuration hadoop) throws IOException {
    for (Path shard : shards) {
      List<StructType> schemas = schemasOrSkip(shard, settings, hadoop);
      if (!schemas.isEmpty()) {
        return schemas.get(0);
      }
    }
    return null;
  }

  /** Has the executors open the files, of which there may be thousands. */
  private static List<ShardSchema> distinctSchemas(
      SparkSession spark, List<Path> shards, ReadSettings settings, Configuration hadoop) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    int tasks = Math.max(1, Math.min(shards.size(), context.defaultParallelism()));
    return context
        .parallelize(shards, tasks)
        .mapPartitions(new DistinctSchemas(settings, SplitOpener.broadcast(spark, hadoop)))
        .collect();
  }

  /** The work of one task. Most shards have the same schema, which is then sent back once. */
  private record DistinctSchemas(ReadSettings settings, Broadcast<SerializableConfiguration> hadoop)
      implements FlatMapFunction<Iterator<Path>, ShardSchema> {
    @Override
    public Iterator<ShardSchema> call(Iterator<Path> shards) throws IOException {
      Set<StructType> seen = new HashSet<>();
      List<ShardSchema> distinct = new ArrayList<>();
      while (shards.hasNext()) {
        Path shard = shards.next();
        for (StructType schema : schemasOrSkip(shard, settings, hadoop.value().value())) {
          if (seen.add(schema)) {
            distinct.add(new ShardSchema(shard, schema));
          }
        }
      }
      return distinct.iterator();
    }
  }

  private static @Nullable StructType merged(List<ShardSchema> shards, ReadSettings settings)
      throws IOException {
    TypeMerger merger = new TypeMerger(settings.types(), settings.caseSensitive());
    StructType merged = null;
    for (ShardSchema shard : shards) {
      try {
        merged = merged == null ? shard.schema() : merger.merge(merged, shard.schema());
      } catch (ArrowException e) {
        throw FileErrors.named(shard.path(), e);
      }
    }
    return merged;
  }

  /** Returns none for a file that the options say to skip. */
  private static List<StructType> schemasOrSkip(
      Path shard, ReadSettings settings, Configuration hadoop) throws IOException {
    try {
      return schemasOf(shard, settings, hadoop);
    } catch (IOException e) {
      boolean isSkipped =
          e instanceof FileNotFoundException
              ? settings.common().ignoreMissingFiles()
              : settings.common().ignoreCorruptFiles();
      if (!isSkipped) {
        throw e;
      }
      LOG.warn("Skipped the schema of {}", shard, e);
      return List.of();
    }
  }

  private static List<StructType> schemasOf(Path shard, ReadSettings settings, Configuration hadoop)
      throws IOException {
    try (ArrowInput input = new ArrowInput(shard, hadoop)) {
      return input.schemas(settings.mergesSchemas()).stream()
          .distinct()
          .map(schema -> settings.types().structOf(schema.fields()))
          .toList();
    } catch (ArrowException e) {
      throw FileErrors.named(shard, e);
    }
  }
}
