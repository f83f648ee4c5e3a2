package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Cells.values;
import static dev.sagitta.testing.Inputs.assertRefused;
import static dev.sagitta.testing.RawFeather.DOUBLE;
import static dev.sagitta.testing.RawFeather.INT32;
import static dev.sagitta.testing.RawFeather.INT64;
import static dev.sagitta.testing.RawFeather.UTF8;
import static dev.sagitta.testing.Wire.bits;
import static dev.sagitta.testing.Wire.concat;
import static dev.sagitta.testing.Wire.numbers;
import static dev.sagitta.testing.Wire.text;
import static dev.sagitta.type.TimeUnit.MILLISECOND;
import static dev.sagitta.type.TimeUnit.NANOSECOND;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sagitta.archive.BundleReader;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.testing.Cells.Hex;
import dev.sagitta.testing.Corpus;
import dev.sagitta.testing.Inputs;
import dev.sagitta.testing.RawFeather;
import dev.sagitta.testing.TestData;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FeatherV1Test {
  private final byte[] sample =
      Files.readAllBytes(TestData.DIRECTORY.resolve("pyarrow-v1.feather"));
  private final Table table = tableFromIPC(sample);

  FeatherV1Test() throws IOException {}

  @Test
  void whatPyarrowWroteHasItsTypesValuesAndNulls() {
    assertThat(table.schema().fields().stream().map(Field::type))
        .containsExactly(
            bool(),
            uint64(),
            utf8(),
            largeUtf8(),
            binary(),
            date32(),
            timestamp(NANOSECOND, "Europe/Oslo"),
            time(MILLISECOND),
            dictionary(utf8()),
            utf8());
    assertThat(Inputs.cells(sample))
        .containsExactly(
            values(true, null, false),
            values(BigInteger.ONE, null, new BigInteger("18446744073709551615")),
            values("é", null, ""),
            values("a", null, "c"),
            values(new Hex("61"), null, new Hex("")),
            values(LocalDate.of(2020, 1, 2), null, LocalDate.of(1900, 1, 1)),
            values(Instant.ofEpochSecond(0, 1), null, Instant.ofEpochSecond(0, 3)),
            values(LocalTime.parse("00:00:00.001"), null, LocalTime.parse("00:00:00.003")),
            values("x", null, "x"),
            values(null, null, null));
    assertThat(tableFromIPC(tableToIPC(table, WriteOptions.file()))).isEqualTo(table);
  }

  @Test
  void everyReaderTakesIt() throws IOException {
    try (BatchFile file = BatchFile.open(sample)) {
      assertThat(file.numRows()).isEqualTo(3);
      assertThat(file.readBatches(0, 1)).isEqualTo(table);
    }
    try (BatchReader reader =
        BatchReader.open(
            new CountingChannel(sample), ReadOptions.defaults().withMemoryReuse(true))) {
      assertThat(reader.read().toTable()).isEqualTo(table);
      assertThat(reader.encoding().format()).isEqualTo(Format.FILE);
      assertThat(reader.encoding().metadataVersion()).isEqualTo(1);
    }
    PushDecoder pushed = new PushDecoder();
    for (byte b : sample) {
      assertThat(pushed.feed(new byte[] {b})).isEmpty();
    }
    assertThat(pushed.finish()).isEqualTo(table.batches());
    assertThat(new MessageDecoder().decode(sample)).isEqualTo(table.batches());
  }

  @Test
  void itMayBeWrappedOrLieInABundleUnderAnyName() throws IOException {
    ByteArrayOutputStream gzip = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(gzip)) {
      out.write(sample);
    }
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(zip)) {
      out.putNextEntry(new ZipEntry("data.bin"));
      out.write(sample);
    }

    assertThat(tableFromIPC(gzip.toByteArray())).isEqualTo(table);
    try (BundleReader bundle = BundleReader.open(new ByteArrayInputStream(zip.toByteArray()))) {
      assertThat(bundle.next()).isTrue();
      assertThat(bundle.readTable()).isEqualTo(table);
    }
  }

  @Test
  void theOptionsApply() {
    ReadOptions options = ReadOptions.defaults();

    assertThat(tableFromIPC(sample, options.withColumns("c", "b").withRowOffset(1).withRowLimit(1)))
        .isEqualTo(table.select("c", "b").slice(1, 2));
    assertThat(
            tableFromIPC(sample, options.withColumns("c").withSchema(schema(field("c", utf8()))))
                .column(0)
                .type())
        .isEqualTo(utf8());
    Map.of(
            "withMaxFields",
            options.withMaxFields(9),
            "withMaxArrayLength",
            options.withMaxArrayLength(2),
            "withMaxMessageBytes",
            options.withMaxMessageBytes(99),
            "withMaxMetadataBytes",
            options.withMaxMetadataBytes(99),
            "withMaxBufferedBytes",
            options.withMaxBufferedBytes(99))
        .forEach(
            (name, limited) ->
                assertThatThrownBy(() -> tableFromIPC(new ByteArrayInputStream(sample), limited))
                    .isInstanceOf(LimitExceededException.class)
                    .hasMessageContaining(name));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void buffersArePaddedFromVersion2On(int version) {
    RawFeather file = new RawFeather(3, version);
    int levels = file.array(UTF8, 2, 0, numbers(4, 0, 2, 6), text("lohigh"));
    file.category(
        "grade", file.array(INT32, 3, 1, bits("101"), numbers(4, 1, -1, 0)), levels, true);
    // R writes times in microseconds.
    file.time(
        "at", file.array(INT64, 3, 1, bits("011"), numbers(8, 0, 1_000_000, 3_600_000_001L)), 2);
    byte[] bytes = file.bytes("from R");

    assertThat(Inputs.cells(bytes))
        .containsExactly(
            values("high", null, "lo"),
            values(null, LocalTime.parse("00:00:01"), LocalTime.parse("01:00:00.000001")));
    assertThat(tableFromIPC(bytes).column(0).type())
        .isEqualTo(new DictionaryType(utf8(), int32(), true));
    assertThat(tableFromIPC(bytes).schema().metadata())
        .isEqualTo(Metadata.of("feather:description", "from R"));
  }

  @Test
  void aFileThatIsCutOrDoubledIsRefused() {
    assertRefused(text("FEA1"), MalformedDataException.class, "Feather V1", "truncated");
    assertRefused(
        Arrays.copyOf(sample, sample.length - 1), MalformedDataException.class, "truncated");
    assertRefused(
        concat(text("FEA1"), numbers(4, 1), text("FEA1")),
        MalformedDataException.class,
        "does not fit");
    assertRefused(
        concat(sample, sample),
        MalformedDataException.class,
        "found another at byte " + sample.length);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 8, 9999, lies outside",
    "1, 0, -8, 8, lies outside",
    "1, 2, 8, 8, 2 nulls in 1 rows",
    "-1, 0, 8, 8, in -1 rows",
    "2, 0, 8, 8, expected 16 bytes",
    "1, 1, 8, 8, expected 8 bytes",
    "2000000000, 0, 8, 8, expected 16000000000 bytes"
  })
  void anArrayMustLieInTheFileAndHoldItsRows(
      long length, long nulls, long offset, long size, String problem) {
    RawFeather file = new RawFeather(Math.max(length, 0), 2);
    file.array(DOUBLE, 1, 0, numbers(8, 0));

    assertRefused(
        file.plain("x", file.arrayAt(DOUBLE, length, nulls, offset, size)).bytes(),
        MalformedDataException.class,
        "column \"x\"",
        problem);
  }

  @Test
  void typesMustAgreeWithTheirValues() {
    RawFeather times = new RawFeather(1, 2);
    RawFeather codes = new RawFeather(1, 2);
    RawFeather unknown = new RawFeather(0, 2);
    int floats = codes.array(DOUBLE, 1, 0, numbers(8, 0));

    assertRefused(
        times.time("t", times.array(INT64, 1, 0, numbers(8, 1)), 0).bytes(),
        MalformedDataException.class,
        "expected int32 for time32[s], found int64");
    assertRefused(
        codes.category("c", floats, floats, false).bytes(),
        MalformedDataException.class,
        "category's codes");
    assertRefused(
        unknown.plain("u", unknown.array(19, 0, 0)).bytes(),
        UnsupportedFeatureException.class,
        "type 19");
  }

  @ParameterizedTest
  @Corpus.Required
  @CsvSource({
    "iris, 150, Sepal.Length, 876.5, 0",
    "mtcars, 32, mpg, 642.9, 0",
    "airquality, 153, Ozone, 4887, 37",
    "warpbreaks, 54, breaks, 1520, 0",
    "CO2, 84, uptake, 2285.9, 0",
    "esoph, 88, ncases, 200, 0",
    "test_utf8, 3, col3, 18, 0"
  })
  void theDataSetsOfRHaveTheirPublishedTotals(
      String name, int rows, String column, double sum, int nulls) {
    Table read =
        tableFromIPC(
            Corpus.bytes("feather-v1/" + name + ".feather"),
            ReadOptions.defaults().withValidation(Validation.STRICT));

    assertThat(read.numRows()).isEqualTo(rows);
    assertThat(read.column(column).sum().doubleValue()).isCloseTo(sum, within(1e-9));
    assertThat(read.column(column).nullCount()).isEqualTo(nulls);
  }

  @Test
  void factorsOfRAreDictionaries() {
    Column species = tableFromIPC(Corpus.bytes("feather-v1/iris.feather")).column("Species");

    assertThat(species.type()).isEqualTo(dictionary(utf8()));
    assertThat(values(species.get(0), species.get(50), species.get(149)))
        .containsExactly("setosa", "versicolor", "virginica");
  }
}
