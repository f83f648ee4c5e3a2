package dev.sagitta.spark;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** Which files a read takes. */
class ListingTest extends SparkCase {
  @Test
  void aFolderMayMixFormatsCodecsAndNames() throws IOException {
    write("a.arrow", ids(0, 100));
    write("b.arrow", tableToIPC(ids(100, 200), WriteOptions.stream()));
    write(
        "c.feather",
        tableToIPC(ids(200, 300), WriteOptions.file().withCompression(Compression.LZ4_FRAME)));
    write("d", tableToIPC(ids(300, 400), WriteOptions.stream().withCompression(Compression.ZSTD)));
    write("e.arrows.gz", gzip(tableToIPC(ids(400, 500))));
    write("f 100% [odd].bin", ids(500, 600));

    assertThat(sortedIds(read(folder))).isEqualTo(range(0, 600));
  }

  @Test
  void takesFilesGlobsAndSeveralPaths() {
    Path first = write("train-0.arrow", ids(0, 2));
    write("train-1.arrow", ids(2, 4));
    Path test = write("more/test-0.arrow", ids(4, 6));

    assertThat(sortedIds(read(first))).isEqualTo(range(0, 2));
    assertThat(sortedIds(read(folder.resolve("train-*")))).isEqualTo(range(0, 4));
    assertThat(sortedIds(reader().load(first.toString(), test.getParent().toString())))
        .containsExactly(0L, 1L, 4L, 5L);
    assertThat(sortedIds(reader().option("recursiveFileLookup", true).load(folder.toString())))
        .isEqualTo(range(0, 6));
    assertThat(sortedIds(spark.sql("SELECT * FROM arrow.`" + first + "`"))).isEqualTo(range(0, 2));
    assertThat(spark.read().format(ArrowDataSource.class.getName()).load(first.toString()).count())
        .isEqualTo(2);
  }

  @Test
  void skipsTheSideFilesOfADataSet() {
    write("data-00000-of-00001.arrow", tableToIPC(ids(0, 5)));
    for (String name :
        List.of(
            "dataset_info.json",
            "state.json",
            "README.md",
            "LICENSE",
            "_SUCCESS",
            ".gitattributes",
            "_metadata")) {
      write(name, "{\"features\": {}}".getBytes(UTF_8));
    }
    write("empty.arrow", new byte[0]);

    assertThat(sortedIds(read(folder))).isEqualTo(range(0, 5));
    assertThat(reader().option("mergeSchema", true).load(folder.toString()).count()).isEqualTo(5);
  }

  @Test
  void readsACacheOfHuggingFaceOnlyIfAskedFor() {
    write("data-00000-of-00001.arrow", ids(0, 3));
    Path cache = write("cache-0123456789abcdef.arrow", ids(1, 2));

    assertThat(sortedIds(read(folder))).isEqualTo(range(0, 3));
    assertThat(sortedIds(read(folder.resolve("*.arrow")))).isEqualTo(range(0, 3));
    assertThat(sortedIds(read(cache))).containsExactly(1L);
    assertThat(sortedIds(read(folder.resolve("cache-*")))).containsExactly(1L);
    assertThat(sortedIds(reader().option("pathGlobFilter", "cache-*").load(folder.toString())))
        .containsExactly(1L);
  }

  @Test
  void aCacheAmongSeveralPathsIsRefusedAndNeverLost() {
    String shard = write("data.arrow", ids(0, 1)).toString();
    String cache = write("cache-0123456789abcdef.arrow", ids(1, 2)).toString();

    assertFailure(() -> reader().load(shard, cache).count()).contains("load one path at a time");
  }

  @Test
  void everyRowOfSeveralStreamsInOneFileIsReadOnce() {
    ByteArrayOutputStream streams = new ByteArrayOutputStream();
    for (Table table : List.of(ids(0, 500, 100), ids(500, 500), ids(500, 900, 100))) {
      streams.writeBytes(tableToIPC(table));
    }
    Path file = write("streams.arrows", streams.toByteArray());

    assertThat(sortedIds(read(file))).isEqualTo(range(0, 900));
    assertThat(sortedIds(read(file).limit(500))).isEqualTo(range(0, 500));
    spark.conf().set("spark.sql.files.maxPartitionBytes", 2000);
    assertThat(sortedIds(read(file))).isEqualTo(range(0, 900));
    assertThat(read(file).count()).isEqualTo(900);
  }

  @Test
  void aFolderAmongPartitionsMustBeOneButAFolderMayHaveAnyName() {
    write("parts/p=1/a.arrow", ids(0, 1));
    write("parts/meta/info.json", "{}".getBytes(UTF_8));
    write("plain/a.arrow", ids(1, 2));
    write("sources/wiki.txt/a.arrow", ids(2, 3));

    assertFailure(() -> read(folder.resolve("parts"))).contains("CONFLICTING_DIRECTORY_STRUCTURES");
    assertThat(lines(reader().option("basePath", folder + "/parts").load(folder + "/parts/p=*")))
        .containsExactly("0|1");
    assertThat(lines(read(folder.resolve("plain")))).containsExactly("1");
    assertThat(sortedIds(reader().option("recursiveFileLookup", true).load(folder.toString())))
        .isEqualTo(range(0, 3));
  }

  @Test
  void aSecondLoadFindsTheCacheOfTheFirstAndAWriteRenewsIt() {
    write("a.arrow", ids(0, 2));
    Dataset<Row> cached = read(folder).cache();

    assertThat(read(folder).queryExecution().withCachedData().toString())
        .contains("InMemoryRelation");
    spark.range(2, 3).write().format("arrow").mode("append").save(folder.toString());
    assertThat(sortedIds(read(folder))).isEqualTo(range(0, 3));
    cached.unpersist();
  }

  @Test
  void sparksOptionsForChoosingFilesApply() {
    Path shard = write("p=1/data-0.arrow", ids(0, 1));
    write("p=1/cache-0.arrow", ids(1, 2));

    assertThat(lines(reader().option("pathGlobFilter", "data-*").load(folder.toString())))
        .containsExactly("0|1");
    assertThat(lines(reader().option("basePath", folder.toString()).load(shard.toString())))
        .containsExactly("0|1");
    assertThat(
            reader()
                .schema("id long")
                .option("modifiedBefore", "2000-01-01T00:00:00")
                .load(folder.toString())
                .count())
        .isZero();
  }

  @Test
  void dataInAnotherFormatIsNoSideFile() {
    write("a.arrow", ids(0, 5));
    write("b.csv", "id\n5\n6\n7\n8\n".getBytes(UTF_8));

    assertFailure(() -> read(folder).count())
        .contains("b.csv", "expected Arrow IPC data, found text");
  }

  @Test
  void aFolderWithoutArrowFilesHasNoSchema() {
    write("dataset_dict.json", "{\"splits\": []}".getBytes(UTF_8));

    assertFailure(() -> read(folder)).contains("UNABLE_TO_INFER_SCHEMA");
  }

  @Test
  void partitionFoldersGiveColumnsAndFiltersSkipThem() {
    write("year=2025/city=Oslo/part.arrow", ids(0, 1));
    write("year=2026/city=St Paul/part.arrow", ids(1, 2));
    write("year=2026/city=__HIVE_DEFAULT_PARTITION__/part.arrow", ids(2, 3));
    write("year=2027/city=Oslo/part.arrow", "damaged, and never opened".getBytes(UTF_8));
    write("dataset_info.json", "{\"features\": {}}".getBytes(UTF_8));

    Dataset<Row> sound = read(folder).where("year < 2027");

    assertThat(lines(sound))
        .containsExactlyInAnyOrder("0|2025|Oslo", "1|2026|St Paul", "2|2026|null");
    assertThat(lines(sound.select("city"))).containsExactlyInAnyOrder("Oslo", "St Paul", "null");
  }

  @Test
  void streamsBackToBackAreAllReadEvenIfTheirColumnsDiffer() throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    joined.write(tableToIPC(ids(0, 1)));
    joined.write(
        tableToIPC(
            tableBuilder().column("city", List.of("Oslo")).column("id", new int[] {1}).build()));
    Path path = write("joined.arrows", joined.toByteArray());

    assertThat(lines(reader().schema("id long, city string").load(path.toString())))
        .containsExactly("0|null", "1|Oslo");
    assertThat(lines(reader().option("mergeSchema", true).load(path.toString())))
        .containsExactly("0|null", "1|Oslo");
  }

  @Test
  void refreshingAViewFindsAppendedRows() {
    write("a.arrow", ids(0, 3));
    spark.sql("CREATE OR REPLACE TEMP VIEW declared USING arrow OPTIONS (path '" + folder + "')");
    read(folder).createOrReplaceTempView("loaded");
    write("b.arrow", ids(3, 6));

    for (String view : List.of("declared", "loaded")) {
      spark.sql("REFRESH TABLE " + view);
      assertThat(sortedIds(spark.table(view))).isEqualTo(range(0, 6));
    }
  }

  @Test
  void eachRowKnowsItsFile() {
    write("a.arrow", ids(0, 1));
    write("b.arrow", ids(1, 2));

    assertThat(lines(read(folder).selectExpr("id", "right(input_file_name(), 7) AS file")))
        .containsExactlyInAnyOrder("0|a.arrow", "1|b.arrow");
    assertThat(lines(read(folder).selectExpr("id", "_metadata.file_name")))
        .containsExactlyInAnyOrder("0|a.arrow", "1|b.arrow");
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    }
    return zipped.toByteArray();
  }
}
