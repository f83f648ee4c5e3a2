package dev.sagitta.spark;

import static dev.sagitta.Arrow.recordBatchBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.build.RecordBatchBuilder;
import dev.sagitta.error.ArrowException;
import dev.sagitta.ipc.BatchWriter;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.spark.internal.io.Options;
import dev.sagitta.spark.internal.read.Query;
import dev.sagitta.spark.internal.read.ReadSettings;
import dev.sagitta.spark.internal.read.SplitOpener;
import dev.sagitta.table.Table;
import dev.sagitta.testing.RandomData;
import dev.sagitta.testing.RandomData.Sample;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkException;
import org.apache.spark.paths.SparkPath;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import scala.jdk.javaapi.CollectionConverters;

/** Thousands of inputs go through a task's reader, with no job around it to slow them. */
class AnyInputTest extends SparkCase {
  private static final scala.collection.immutable.Map<String, String> LENIENT =
      scala.collection.immutable.Map.from(
          CollectionConverters.asScala(Map.of("truncateNanos", "true", "decimalsAs", "string")));

  private StructType columnsOf(Schema schema) {
    return ReadSettings.of(spark, LENIENT).types().structOf(schema.fields());
  }

  private SplitOpener readerOf(StructType columns) {
    Query query = new Query(columns, new StructType(), ReadSettings.of(spark, LENIENT));
    return new SplitOpener(spark, query, Options.of(LENIENT), spark.sessionState().newHadoopConf());
  }

  private static List<InternalRow> rows(SplitOpener readers, Path path) throws IOException {
    long size = Files.size(path);
    SparkPath name = SparkPath.fromUri(path.toUri());
    var noMetadata = scala.collection.immutable.Map$.MODULE$.<String, Object>empty();
    PartitionedFile file =
        new PartitionedFile(InternalRow.empty(), name, 0, size, new String[0], 0, size, noMetadata);
    List<InternalRow> rows = new ArrayList<>();
    readers.apply(file).foreach(row -> rows.add(row.copy()));
    return rows;
  }

  private static void writeWithGrowingDictionaries(Sample sample, Path path) throws IOException {
    RecordBatchBuilder builder = recordBatchBuilder(sample.schema());
    WriteOptions deltas = WriteOptions.stream().withDictionaryDeltas(true);
    try (BatchWriter writer = BatchWriter.open(path, sample.schema(), deltas)) {
      for (int row = 0; row < sample.table().numRows(); row++) {
        for (List<Object> column : sample.columns()) {
          builder.append(column.get(row));
        }
        writer.write(builder.endRow().flush());
      }
      writer.finish();
    }
  }

  @Test
  void randomNestedTablesGiveTheLibrarysValues() throws IOException {
    int tables = 300;
    int compared = 0;
    for (int seed = 0; seed < tables; seed++) {
      RandomData random = new RandomData(seed);
      Path path = folder.resolve("random.arrow");
      Sample sample = random.nextSample(random.nextSchema());
      if (seed % 2 == 0) {
        tableToIPC(sample.table(), path, WriteOptions.file());
      } else {
        writeWithGrowingDictionaries(sample, path);
      }
      Table table = tableFromIPC(path);
      StructType columns = columnsOf(table.schema());
      try {
        SparkValues.assertSame(rows(readerOf(columns), path), columns, table);
        compared++;
      } catch (Exception e) {
        // A random count of seconds may not fit Spark's microseconds.
        assertThat(e)
            .as("seed " + seed)
            .isInstanceOf(SparkException.class)
            .hasMessageContaining("out of range");
      }
    }
    assertThat(compared).isGreaterThan(tables * 3 / 4);
  }

  @Test
  void aFileWithAChangedByteIsReadOrNamed() throws IOException {
    byte[] sound = Files.readAllBytes(Path.of("testdata/all-types.arrows"));
    SplitOpener readers = readerOf(columnsOf(tableFromIPC(sound).schema()));
    assertThat(rows(readers, write("changed.arrows", sound))).isNotEmpty();
    int refused = 0;
    for (int at = 0; at < sound.length; at += 3) {
      byte[] changed = sound.clone();
      changed[at] ^= (byte) (1 << (at % 7 + 1));
      Path path = write("changed.arrows", changed);
      try {
        rows(readers, path);
      } catch (Exception e) {
        assertThat(e)
            .as("byte " + at)
            .hasMessageContaining("changed.arrows: ")
            .hasCauseInstanceOf(ArrowException.class);
        refused++;
      }
    }
    assertThat(refused).isBetween(sound.length / 30, sound.length / 3 - 1);
  }
}
