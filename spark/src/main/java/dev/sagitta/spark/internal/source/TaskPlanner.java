package dev.sagitta.spark.internal.source;

import static scala.jdk.javaapi.CollectionConverters.asJava;
import static scala.jdk.javaapi.CollectionConverters.asScala;

import dev.sagitta.spark.internal.read.ArrowInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.execution.PartitionedFileUtil;
import org.apache.spark.sql.execution.datasources.FilePartition;
import org.apache.spark.sql.execution.datasources.FileStatusWithMetadata;
import org.apache.spark.sql.execution.datasources.PartitionDirectory;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.execution.datasources.PartitioningAwareFileIndex;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.ThreadUtils;
import scala.collection.immutable.Seq;

/** Shares the files among tasks. Spark's own rules cut the large ones and pack the small ones. */
record TaskPlanner(SparkSession spark, Configuration hadoop) {
  /** How many files are opened at once. On an object store, each opening is a slow request. */
  private static final int PROBING_THREADS = 16;

  InputPartition[] plan(
      PartitioningAwareFileIndex index, Seq<Expression> partitionFilters, StructType wanted) {
    Seq<PartitionDirectory> folders =
        index.listFiles(partitionFilters, asScala(List.<Expression>of()).toSeq());
    long splitBytes = FilePartition.maxSplitBytes(spark, folders);
    Set<Path> splittable = splittableFiles(asJava(folders), splitBytes);
    List<PartitionedFile> splits = new ArrayList<>();
    for (PartitionDirectory folder : asJava(folders)) {
      InternalRow values = select(folder.values(), index.partitionSchema(), wanted);
      for (FileStatusWithMetadata file : asJava(folder.files())) {
        Path path = file.getPath();
        boolean isSplit = splittable.contains(path);
        splits.addAll(
            asJava(PartitionedFileUtil.splitFiles(file, path, isSplit, splitBytes, values)));
      }
    }
    // Spark fills tasks most evenly if it gets the largest splits first.
    splits.sort(Comparator.comparingLong(PartitionedFile::length).reversed());
    return asJava(FilePartition.getFilePartitions(spark, asScala(splits).toSeq(), splitBytes))
        .toArray(InputPartition[]::new);
  }

  /** Returns those of a folder's partition values that the query wants. */
  private static InternalRow select(InternalRow values, StructType all, StructType wanted) {
    return new GenericInternalRow(
        Arrays.stream(wanted.fields())
            .map(column -> values.get(all.fieldIndex(column.name()), column.dataType()))
            .toArray());
  }

  /** Opens each file that is large enough to be split, because a name does not tell its format. */
  private Set<Path> splittableFiles(List<PartitionDirectory> folders, long splitBytes) {
    List<FileStatusWithMetadata> large =
        folders.stream()
            .flatMap(folder -> asJava(folder.files()).stream())
            .filter(file -> file.getLen() > splitBytes)
            .toList();
    List<Boolean> answers =
        asJava(
            ThreadUtils.parmap(
                asScala(large).toSeq(), "arrow-format-probe", PROBING_THREADS, this::isSplittable));
    Set<Path> splittable = new HashSet<>();
    for (int i = 0; i < large.size(); i++) {
      if (answers.get(i)) {
        splittable.add(large.get(i).getPath());
      }
    }
    return splittable;
  }

  private boolean isSplittable(FileStatusWithMetadata file) {
    try (ArrowInput input = new ArrowInput(file.getPath(), hadoop)) {
      return input.isSplittable();
    } catch (IOException e) {
      return false; // The task that reads this file meets the same error, and fails or skips the
      // file as the options say.
    }
  }
}
