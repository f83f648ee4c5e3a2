package dev.sagitta.spark;

import static dev.sagitta.Arrow.tableFromIPC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.Format;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WritingTest extends SparkCase {
  private Path out;

  @BeforeEach
  void nameTheOutput() {
    out = folder.resolve("out");
  }

  private DataFrameWriter<Row> writer(long from, long to, String... columns) {
    Dataset<Row> rows = spark.range(from, to, 1, 1).toDF();
    return (columns.length == 0 ? rows : rows.selectExpr(columns)).write().format("arrow");
  }

  private Path onlyFile() throws IOException {
    assertThat(dataFiles(out)).hasSize(1);
    return out.resolve(dataFiles(out).get(0));
  }

  @Test
  void eachSaveModeTreatsExistingDataAsSparksSourcesDo() {
    writer(0, 2).save(out.toString());
    assertThat(out.resolve("_SUCCESS")).exists();

    assertFailure(() -> writer(2, 4).save(out.toString())).contains("PATH_ALREADY_EXISTS");
    writer(2, 4).mode("ignore").save(out.toString());
    assertThat(sortedIds(read(out))).isEqualTo(range(0, 2));

    writer(2, 4).mode("append").save(out.toString());
    assertThat(sortedIds(read(out))).isEqualTo(range(0, 4));

    writer(4, 6).mode("overwrite").save(out.toString());
    assertThat(sortedIds(read(out))).isEqualTo(range(4, 6));
  }

  @ParameterizedTest
  @CsvSource({
    ",, FILE, NONE, .arrow",
    "file, zstd, FILE, ZSTD, .arrow",
    "Stream, LZ4, STREAM, LZ4_FRAME, .arrows",
    "stream, uncompressed, STREAM, NONE, .arrows"
  })
  void writesTheChosenFormatAndCodec(
      String ipcFormat, String codec, Format format, Compression compression, String ending)
      throws IOException {
    DataFrameWriter<Row> writer = writer(0, 1000);
    if (ipcFormat != null) {
      writer.option("ipcFormat", ipcFormat).option("compression", codec);
    }
    writer.save(out.toString());

    assertThat(onlyFile().toString()).endsWith(ending);
    try (BatchReader reader = BatchReader.open(onlyFile())) {
      assertThat(reader.readTable()).isEqualTo(ids(0, 1000));
      assertThat(reader.encoding().format()).isEqualTo(format);
      assertThat(reader.encoding().compression()).isEqualTo(compression);
    }
  }

  @ParameterizedTest
  @CsvSource({"ipcFormat, feather", "compression, snappy", "batchRows, 0"})
  void aWrongOptionIsNamed(String option, String value) {
    assertFailure(() -> writer(0, 1).option(option, value).save(out.toString()))
        .contains("the option " + option + " must be", value);
  }

  @Test
  void partitionColumnsGoIntoFolderNamesAlone() throws IOException {
    writer(0, 4, "id", "id % 2 AS odd").partitionBy("odd").save(out.toString());

    List<String> files = dataFiles(out);
    assertThat(files).map(name -> name.split("/")[0]).containsExactly("odd=0", "odd=1");
    assertThat(tableFromIPC(out.resolve(files.get(1))).schema().names()).containsExactly("id");
    assertThat(sortedIds(read(out).where("odd = 1"))).containsExactly(1L, 3L);

    writer(5, 6, "id", "id % 2 AS odd")
        .partitionBy("odd")
        .mode("overwrite")
        .option("partitionOverwriteMode", "dynamic")
        .save(out.toString());
    assertThat(sortedIds(read(out))).containsExactly(0L, 2L, 5L);

    read(out)
        .selectExpr("id + 2 AS id", "odd")
        .write()
        .format("arrow")
        .partitionBy("odd")
        .mode("overwrite")
        .option("partitionOverwriteMode", "dynamic")
        .save(out.toString());
    assertThat(sortedIds(read(out))).containsExactly(2L, 4L, 7L);
  }

  @Test
  void aFolderIsNotOverwrittenWithRowsThatAreReadFromIt() {
    writer(0, 2).option("path", out.toString()).saveAsTable("kept");
    read(out.resolve("*.arrow")).createOrReplaceTempView("loaded");
    try {
      assertFailure(
              () -> read(out).write().format("parquet").mode("overwrite").save(out.toString()))
          .contains("overwrite", "read from");
      assertFailure(() -> spark.sql("INSERT OVERWRITE kept SELECT (SELECT max(id) FROM loaded)"))
          .contains("overwrite", "read from");
      assertThat(sortedIds(read(out))).isEqualTo(range(0, 2));

      read(out).write().format("arrow").mode("overwrite").save(out + "-copy");
      read(out).write().format("arrow").mode("append").save(out.toString());
      assertThat(sortedIds(read(out))).containsExactly(0L, 0L, 1L, 1L);
    } finally {
      spark.sql("DROP TABLE kept");
    }
  }

  @Test
  void aBatchEndsAtItsRowsOrItsBytes() throws IOException {
    writer(0, 25).option("batchRows", 10).save(out.toString());
    assertThat(tableFromIPC(onlyFile()).batches())
        .map(RecordBatch::numRows)
        .containsExactly(10, 10, 5);

    writer(0, 40, "repeat('x', 1048576) AS text").mode("overwrite").save(out.toString());
    assertThat(tableFromIPC(onlyFile()).batches()).map(RecordBatch::numRows).containsExactly(32, 8);
  }

  @Test
  void noRowsStillLeaveTheSchema() throws IOException {
    writer(0, 0).save(out.toString());

    Table empty = tableFromIPC(onlyFile());
    assertThat(empty.numRows()).isZero();
    assertThat(read(out).schema().catalogString()).isEqualTo("struct<id:bigint>");
  }

  @Test
  void aFailedJobAddsNothing() throws IOException {
    writer(0, 2).save(out.toString());
    List<String> before = dataFiles(out);
    Dataset<Row> failing =
        spark.range(0, 2000, 1, 1).selectExpr("IF(id = 1900, raise_error('no'), id) AS id");

    assertFailure(
            () ->
                failing
                    .write()
                    .format("arrow")
                    .mode("append")
                    .option("batchRows", 10)
                    .save(out.toString()))
        .contains("USER_RAISED_EXCEPTION");

    assertThat(dataFiles(out)).isEqualTo(before);
    assertThat(sortedIds(read(out))).isEqualTo(range(0, 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cast(unhex('ff') AS string) | not valid UTF-8",
        "cast('2300-01-01 00:00:00' AS timestamp_ntz(9)) | 2300-01-01"
      },
      quoteCharacter = '"')
  void aValueThatArrowCannotHoldNamesItsColumn(String value, String problem) throws IOException {
    turnOnOptionalTypes();

    assertFailure(() -> writer(0, 1, value + " AS odd").save(out.toString()))
        .contains("column \"odd\"", problem);
    assertThat(dataFiles(folder)).isEmpty();
  }

  @Test
  void aCatalogTableIsWrittenAndRead() {
    writer(0, 2, "id", "id % 2 AS odd")
        .partitionBy("odd")
        .option("path", out.toString())
        .saveAsTable("numbers");
    try {
      spark.sql("INSERT INTO numbers VALUES (3, 1)");

      assertThat(sortedIds(spark.table("numbers").where("odd = 1"))).containsExactly(1L, 3L);
      assertThat(
              lines(
                  spark.sql(
                      "SELECT DISTINCT right(_metadata.file_name, 6) AS ending FROM numbers")))
          .containsExactly(".arrow");
    } finally {
      spark.sql("DROP TABLE numbers");
    }
  }

  @Test
  void aStreamingQueryReadsAndWrites() throws Exception {
    write("in/a.arrow", ids(0, 3));

    spark
        .readStream()
        .format("arrow")
        .schema("id long")
        .load(folder.resolve("in").toString())
        .writeStream()
        .format("arrow")
        .option("checkpointLocation", folder.resolve("checkpoint").toString())
        .trigger(Trigger.AvailableNow())
        .start(out.toString())
        .awaitTermination();

    assertThat(sortedIds(read(out))).isEqualTo(range(0, 3));
  }
}
