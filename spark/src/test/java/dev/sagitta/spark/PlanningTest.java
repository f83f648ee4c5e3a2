package dev.sagitta.spark;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.spark.WatchedFileSystem.BYTES_READ;
import static dev.sagitta.spark.WatchedFileSystem.OPEN_FILES;
import static dev.sagitta.spark.WatchedFileSystem.uriOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.build.BuildOptions;
import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.Format;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import dev.sagitta.type.Types;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How files are shared among tasks, and how little of them a task reads. */
class PlanningTest extends SparkCase {
  private static final int BATCHES = 10;
  private static final int BATCH_ROWS = 2000;
  private static final int ROWS = BATCHES * BATCH_ROWS;
  private static final long COLUMN_BYTES = ROWS * Long.BYTES;

  /** More than the footer and the batches' headers, and less than one column of one batch. */
  private static final long METADATA_BYTES = 8000;

  @AfterEach
  void everyFileIsClosed() {
    assertThat(OPEN_FILES).hasValue(0);
  }

  private void splitAt(long bytes) {
    spark.conf().set("spark.sql.files.maxPartitionBytes", bytes);
    spark.conf().set("spark.sql.files.openCostInBytes", 0);
  }

  private static List<Long> rowsPerTask(Dataset<Row> rows) {
    return rows.groupBy(functions.spark_partition_id()).count().collectAsList().stream()
        .map(row -> row.getLong(1))
        .toList();
  }

  /** Returns three columns that no codec can shrink, read once already for their schema. */
  private Dataset<Row> watched(Format format, Compression compression) {
    Random random = new Random(1);
    Table table =
        tableBuilder(BuildOptions.defaults().withMaxBatchRows(BATCH_ROWS))
            .column("a", random.longs(ROWS).toArray())
            .column("b", random.longs(ROWS).toArray())
            .column("c", random.longs(ROWS).toArray())
            .build();
    WriteOptions options = format == Format.FILE ? WriteOptions.file() : WriteOptions.stream();
    Dataset<Row> rows =
        reader()
            .load(uriOf(write("data", tableToIPC(table, options.withCompression(compression)))));
    BYTES_READ.set(0);
    return rows;
  }

  @Test
  void aLargeFileIsSplitBetweenItsBatches() {
    splitAt(COLUMN_BYTES / 4);
    Dataset<Row> rows = reader().load(uriOf(write("large.arrow", ids(0, ROWS, BATCH_ROWS))));

    assertThat(rowsPerTask(rows)).hasSize(4).allMatch(count -> count % BATCH_ROWS == 0);
    assertThat(sortedIds(rows)).isEqualTo(range(0, ROWS));
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 100, 177, 1000})
  void everyBatchIsReadOnceWhereverTheCutsFall(int splitBytes) {
    splitAt(splitBytes);
    List<String> names = IntStream.range(0, 12).mapToObj(i -> "name " + i).toList();
    Table table =
        tableBuilder(BuildOptions.defaults().withMaxBatchRows(3))
            .column("name", names, Types.dictionary(Types.utf8()))
            .build();

    assertThat(lines(read(write("small.arrow", table)))).containsExactlyInAnyOrderElementsOf(names);
  }

  @Test
  void aFileThatIsNamedAsAStreamIsOneTask() {
    splitAt(COLUMN_BYTES / 4);
    Dataset<Row> rows = read(write("stream.arrows", tableToIPC(ids(0, ROWS, BATCH_ROWS))));

    assertThat(rows.rdd().getNumPartitions()).isEqualTo(1);
    assertThat(rows.count()).isEqualTo(ROWS);
  }

  @Test
  void aStreamThatSparkSplitsIsReadOnce() {
    splitAt(COLUMN_BYTES / 4);
    Dataset<Row> rows = read(write("stream.arrow", tableToIPC(ids(0, ROWS, BATCH_ROWS))));

    assertThat(rowsPerTask(rows)).containsExactly((long) ROWS);
  }

  @Test
  void smallFilesShareATask() {
    for (int i = 0; i < 20; i++) {
      write("part-" + i + ".arrow", ids(i, i + 1));
    }

    assertThat(rowsPerTask(read(folder))).containsExactly(10L, 10L);
  }

  @ParameterizedTest
  @CsvSource({"FILE, NONE", "FILE, ZSTD", "STREAM, LZ4_FRAME"})
  void onlyTheSelectedColumnIsFetched(Format format, Compression compression) {
    assertThat(watched(format, compression).select("b").collectAsList()).hasSize(ROWS);

    assertThat(BYTES_READ.get()).isBetween(COLUMN_BYTES, COLUMN_BYTES + METADATA_BYTES);
  }

  @ParameterizedTest
  @EnumSource
  void aCountReadsMetadataAlone(Format format) {

    assertThat(watched(format, Compression.NONE).count()).isEqualTo(ROWS);
    assertThat(BYTES_READ.get()).isBetween(1L, METADATA_BYTES);
  }

  @ParameterizedTest
  @EnumSource
  void aLimitStopsAtTheBatchThatReachesIt(Format format) {
    Dataset<Row> first = watched(format, Compression.NONE).select("a").limit(BATCH_ROWS + 1);

    assertThat(first.agg(functions.count("a")).first().getLong(0)).isEqualTo(BATCH_ROWS + 1);
    long twoBatches = 2 * COLUMN_BYTES / BATCHES;
    assertThat(BYTES_READ.get()).isBetween(twoBatches, twoBatches + METADATA_BYTES);
  }

  @Test
  void twoScansOfOneFileKeepTheirOwnLimitsAndFilters() {
    write("part=1/a.arrow", ids(0, 10));
    write("part=2/a.arrow", ids(10, 20));
    Dataset<Row> first = read(folder).where("part = 1").repartition(2);
    Dataset<Row> second = read(folder).where("part = 2").repartition(2);

    assertThat(sortedIds(first.union(second))).isEqualTo(range(0, 20));
    assertThat(read(folder).limit(3).union(read(folder).limit(15)).count()).isEqualTo(18);
  }

  @Test
  void sparkGetsColumnarBatches() {
    Path path = write("a.arrow", ids(0, 10));

    assertThat(read(path).queryExecution().executedPlan().toString()).contains("ColumnarToRow");
  }

  @Test
  void aBatchOfManyRowsIsHandedOverInSlices() {
    int rows = 200_003;
    Table table =
        tableBuilder()
            .column("id", IntStream.range(0, rows).mapToObj(i -> i % 7 == 0 ? null : i).toList())
            .column("name", IntStream.range(0, rows).mapToObj(Integer::toString).toList())
            .column("list", IntStream.range(0, rows).mapToObj(List::of).toList())
            .column(
                "run",
                IntStream.range(0, rows).map(i -> i / 1000).boxed().toList(),
                Types.runEndEncoded(Types.int32()))
            .build();
    assertThat(table.batches()).hasSize(1);

    Dataset<Row> read = read(write("a.arrow", table));

    assertThat(
            read.where("list[0] = int(name) AND run = list[0] div 1000")
                .where("IF(list[0] % 7 = 0, id IS NULL, id = list[0])")
                .select("name")
                .distinct()
                .count())
        .isEqualTo(rows);
  }

  @Test
  void aSmallTableIsBroadcastInAJoin() {
    Dataset<Row> small = read(write("a.arrow", ids(0, 10)));

    assertThat(
            spark.range(100_000_000).join(small, "id").queryExecution().executedPlan().toString())
        .contains("BroadcastHashJoin");
  }
}
