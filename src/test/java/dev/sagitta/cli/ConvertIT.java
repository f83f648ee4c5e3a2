package dev.sagitta.cli;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.cli.Run.piping;
import static dev.sagitta.cli.Run.sagitta;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.Encoding;
import dev.sagitta.ipc.Format;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Numbered;
import dev.sagitta.text.TextFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ConvertIT {
  private final Table cities = Examples.cities();
  @TempDir Path directory;
  private Path in;
  private Path out;

  @BeforeEach
  void writeInput() throws IOException {
    in = Examples.file(directory, cities);
    out = directory.resolve("out.arrow");
  }

  private static Encoding encodingOf(byte[] bytes) throws IOException {
    BatchReader reader = BatchReader.open(new ByteArrayInputStream(bytes));
    reader.read();
    return reader.encoding();
  }

  /** Holds rows, batches and all metadata to be the same, by writing both in one way. */
  private void assertIsCities(byte[] bytes, Format format, Compression compression)
      throws IOException {
    assertThat(tableToIPC(tableFromIPC(bytes))).isEqualTo(tableToIPC(cities));
    assertThat(encodingOf(bytes).format()).isEqualTo(format);
    assertThat(encodingOf(bytes).compression()).isEqualTo(compression);
  }

  @Test
  void theFormatFollowsTheNameUnlessItIsGiven() throws Exception {
    Path stream = directory.resolve("out.arrows");
    sagitta("convert", in, stream, "--compression", "lz4").ok();
    assertIsCities(Files.readAllBytes(stream), Format.STREAM, Compression.LZ4_FRAME);
    sagitta("convert", stream, out).ok();
    assertIsCities(Files.readAllBytes(out), Format.FILE, Compression.NONE);
    assertIsCities(
        piping(Files.readAllBytes(in), "convert", "-", "-").ok().bytes(),
        Format.STREAM,
        Compression.NONE);
    assertIsCities(
        sagitta("convert", in, "-", "--format", "file", "--compression", "zstd").ok().bytes(),
        Format.FILE,
        Compression.ZSTD);
  }

  @Test
  void aFileHasItsGrowingDictionaryOnceAndFirstWhereverItGoes() throws Exception {
    byte[] deltas = Numbered.written(3, 4, WriteOptions.stream().withDictionaryDeltas(true));
    byte[] expected = tableToIPC(Numbered.table(3, 4), WriteOptions.file());

    piping(deltas, "convert", "-", out).ok();
    assertThat(out).hasBinaryContent(expected);
    assertThat(piping(deltas, "convert", "-", "-", "--format", "file").ok().bytes())
        .isEqualTo(expected);
  }

  @Test
  void aTextFormatFollowsTheName() throws Exception {
    Map<String, TextFormat> formats =
        Map.of(
            "out.csv",
            TextFormat.csv(),
            "out.TSV",
            TextFormat.tsv(),
            "out.json",
            TextFormat.json(),
            "out.ndjson",
            TextFormat.jsonLines(),
            "out.md",
            TextFormat.markdown());
    for (String name : formats.keySet()) {
      sagitta("convert", in, directory.resolve(name)).ok();
      assertThat(Files.readString(directory.resolve(name)))
          .isEqualTo(formats.get(name).format(cities));
    }
  }

  @Test
  void wrappersFollowTheName() throws Exception {
    Path text = directory.resolve("out.csv.GZ");
    sagitta("convert", in, text).ok();
    try (InputStream csv = new GZIPInputStream(Files.newInputStream(text))) {
      assertThat(new String(csv.readAllBytes(), UTF_8)).isEqualTo(TextFormat.csv().format(cities));
    }

    Path file = directory.resolve("out.arrow.zst");
    sagitta("convert", in, file).ok();
    assertIsCities(Files.readAllBytes(file), Format.FILE, Compression.NONE);
    assertThat(encodingOf(Files.readAllBytes(file)).wrapper()).isEqualTo("Zstandard");

    Path twice = directory.resolve("out.arrows.lz4.gz");
    sagitta("convert", in, twice).ok();
    try (InputStream lz4 = new GZIPInputStream(Files.newInputStream(twice))) {
      byte[] bytes = lz4.readAllBytes();
      assertIsCities(bytes, Format.STREAM, Compression.NONE);
      assertThat(encodingOf(bytes).wrapper()).isEqualTo("LZ4");
    }
  }

  @Test
  void aFormatThatCannotBeWrittenIsRefusedUnlessAnotherIsGiven() throws Exception {
    Path parquet = Files.writeString(directory.resolve("out.parquet"), "old");
    assertThat(sagitta("convert", in, parquet).failure(2)).contains("cannot write the .parquet");
    assertThat(parquet).hasContent("old");

    sagitta("convert", in, parquet, "--format", "file").ok();
    assertIsCities(Files.readAllBytes(parquet), Format.FILE, Compression.NONE);
  }

  @Test
  void aGivenFormatOverridesTheNameButKeepsItsWrapper() throws Exception {
    Path named = directory.resolve("out.csv.gz");
    assertThat(sagitta("convert", in, named, "--compression", "lz4").failure(2))
        .contains("--compression is for Arrow");

    sagitta("convert", in, named, "--compression", "lz4", "--format", "stream").ok();
    assertIsCities(Files.readAllBytes(named), Format.STREAM, Compression.LZ4_FRAME);
    assertThat(encodingOf(Files.readAllBytes(named)).wrapper()).isEqualTo("gzip");
  }

  @Test
  void theFormulaGuardCanBeTurnedOff() throws Exception {
    Path csv = directory.resolve("out.csv");
    piping(tableToIPC(Examples.prices()), "convert", "-", csv, "--no-formula-guard").ok();
    assertThat(csv).content().contains(",=1+2");
  }

  @Test
  void batchesAreSplitAndJoinedWithTheirMetadata() throws Exception {
    Table joined = tableFromIPC(sagitta("convert", in, "-", "--batch-rows", 12).ok().bytes());
    assertThat(joined.batches()).extracting(RecordBatch::numRows).containsExactly(12, 12, 1);
    assertThat(joined.batches())
        .extracting(batch -> batch.metadata().toString())
        .containsExactly("{part=p0, part=p1}", "{part=p1, part=p2}", "{part=p2}");
    assertThat(joined).containsExactlyElementsOf(cities);

    Table split =
        tableFromIPC(
            sagitta(
                    "convert",
                    in,
                    "-",
                    "--batch-rows",
                    4,
                    "--offset",
                    1,
                    "--limit",
                    9,
                    "--columns",
                    "city")
                .ok()
                .bytes());
    assertThat(split.batches()).extracting(RecordBatch::numRows).containsExactly(4, 4, 1);
    assertThat(split).containsExactlyElementsOf(cities.select("city").slice(1, 10));
  }

  @Test
  void streamsOfDifferentSchemasStayApart() throws Exception {
    byte[] streams = Examples.streams(cities, cities, Examples.prices());
    byte[] copy = piping(streams, "convert", "-", "-").ok().bytes();
    assertThat(BatchReader.open(new ByteArrayInputStream(copy)).readTables())
        .extracting(Table::numRows)
        .containsExactly(50L, 2L);

    assertThat(piping(streams, "convert", "-", out).failure(1)).contains("--format stream");
    assertThat(directory.toFile().list()).containsExactly("in.arrow");

    piping(streams, "convert", "-", out, "--offset", 50).ok();
    assertThat(tableFromIPC(out)).containsExactlyElementsOf(Examples.prices());
  }

  @Test
  void theInputIsNeverDestroyed() throws Exception {
    byte[] before = Files.readAllBytes(in);
    Path link = Files.createSymbolicLink(directory.resolve("link"), in);
    assertThat(sagitta("convert", in, link, "--limit", 1).failure(2)).contains("the same file");
    assertThat(Run.shell("sagitta convert - " + in + " --limit 1 < " + in).failure(2))
        .contains("the same file");
    assertThat(Run.shell("sagitta convert " + in + " - >> " + in).failure(2))
        .contains("the same file");
    assertThat(in).hasBinaryContent(before);
  }

  @Test
  void aFailureLeavesTheOldOutput() throws Exception {
    Files.writeString(out, "old");
    byte[] stream = tableToIPC(cities);
    piping(Arrays.copyOf(stream, stream.length - 20), "convert", "-", out).failure(1);
    assertThat(out).hasContent("old");
    assertThat(directory.toFile().list()).hasSize(2);
  }

  @Test
  void aFailureBreaksOffAStreamSoThatTheNextReaderFailsToo() throws Exception {
    byte[] stream = tableToIPC(cities.rechunk(10));
    Run run = piping(Arrays.copyOf(stream, stream.length - 20), "convert", "-", "-");

    run.failure(1);
    assertThat(piping(run.bytes(), "validate", "-").failure(1)).contains("truncated");
  }

  @Test
  @Timeout(120)
  void anInterruptedRunLeavesNothingBehind() throws Exception {
    Process process = Run.start(Run.commandLine("convert", "-", out));
    try {
      process.getOutputStream().write(tableToIPC(cities));
      process.getOutputStream().flush();
      while (Stream.of(directory.toFile().listFiles()).filter(file -> file.length() > 0).count()
          < 2) {
        Thread.sleep(10);
      }
      process.toHandle().destroy();
      process.waitFor();
    } finally {
      process.destroyForcibly();
    }
    assertThat(directory.toFile().list()).containsExactly("in.arrow");
  }
}
