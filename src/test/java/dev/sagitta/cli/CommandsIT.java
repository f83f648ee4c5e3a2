package dev.sagitta.cli;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.cli.Run.piping;
import static dev.sagitta.cli.Run.sagitta;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.timestamp;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import dev.sagitta.text.Samples;
import dev.sagitta.text.TextFormat;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.TimeUnit;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsIT {
  @TempDir Path directory;
  private Path cities;

  @BeforeEach
  void writeInput() throws IOException {
    cities = Examples.file(directory, Examples.cities());
  }

  @Test
  void headPrintsTenRowsOrThoseAskedFor() throws Exception {
    assertThat(sagitta("head", cities).ok().out()).hasLineCount(3 + 10);
    assertThat(
            sagitta(
                    "head",
                    "-n",
                    2,
                    "--offset",
                    9,
                    "--columns",
                    "city,id",
                    "--cell-width",
                    8,
                    cities)
                .ok()
                .out())
        .isEqualTo(
            """
            city         id
            diction…  int32
            ────────  ─────
            null          9
            Oslo         10
            """);
  }

  @Test
  void catWritesEachFormatAsTheLibraryDoes() throws Exception {
    Table table =
        tableBuilder()
            .column("列", List.of(Instant.EPOCH))
            .column("İi", new double[] {1234.5})
            .build();
    Map<String, TextFormat> formats =
        Map.of(
            "table",
            TextFormat.table(),
            "markdown",
            TextFormat.markdown(),
            "csv",
            TextFormat.csv(),
            "json",
            TextFormat.json(),
            "jsonl",
            TextFormat.jsonLines());
    for (String name : formats.keySet()) {
      assertThat(piping(tableToIPC(table), "cat", "--format", name, "-").ok().out())
          .isEqualTo(formats.get(name).format(table))
          .contains("列", "1970-01-01T00:00:00", "1234.5");
    }
  }

  @Test
  void cellsThatTheFormulaGuardChangedAreReportedOnce() throws Exception {
    byte[] streams = Examples.streams(Examples.prices(), Examples.prices());
    for (Run run :
        List.of(
            piping(streams, "cat", "--format=csv", "-"),
            piping(streams, "head", "--format=tsv", "-"),
            piping(streams, "convert", "--format=csv", "-", "-"))) {
      assertThat(run.out()).contains("\"'=1+2\"");
      assertThat(run.err()).hasLineCount(1).contains("2 cells", "--no-formula-guard");
      assertThat(run.exitCode()).isZero();
    }
  }

  @Test
  void theFormulaGuardCanBeTurnedOff() throws Exception {
    assertThat(
            piping(tableToIPC(Examples.prices()), "cat", "--format=csv", "--no-formula-guard", "-")
                .ok()
                .out())
        .isEqualTo("price,note\r\n1.5,=1+2\r\n-2.0,\"\"\r\n");
  }

  @Test
  void schemaShowsFieldsAndMetadata() throws Exception {
    assertThat(sagitta("schema", cities).ok().out())
        .isEqualTo(
            """
            id    int32 not null
            city  dictionary<utf8, int32>

            Metadata of column "id":
              unit = none

            Metadata of the schema:
              origin = test
            """);
  }

  @Test
  void infoDescribesAFileEvenThroughAPipe() throws Exception {
    byte[] file =
        tableToIPC(Examples.cities(), WriteOptions.file().withCompression(Compression.LZ4_FRAME));
    // The cities take 100 bytes of indices, 5 of validity, and 12 + 10 for the one dictionary.
    assertThat(piping(file, "info", "-").ok().out())
        .isEqualTo(
            """
            format       file
            version      V5
            byte order   little-endian
            compression  lz4
            batches      3
            rows         25
            columns      2

            column  type                      size  nulls
            ──────  ───────────────────────  ─────  ─────
            id      int32                    100 B      0
            city    dictionary<utf8, int32>  127 B      5

            Metadata of column "id":
              unit = none

            Metadata of the schema:
              origin = test

            Metadata of the footer:
              signed = yes

            Metadata of the first of 3 batches that have some:
              part = p0
            """);
  }

  @Test
  void statsSpanBatches() throws Exception {
    assertThat(sagitta("stats", cities, "--offset", 1, "--limit", 20).ok().out())
        .isEqualTo(
            """
            column  count  nulls   min   max  sum  mean
            ──────  ─────  ─────  ────  ────  ───  ────
            id         20      0     1    20  210  10.5
            city       16      4  Oslo  東京
            """);
  }

  @Test
  void validateFindsWhatOpeningDoesNot() throws Exception {
    assertThat(piping(tableToIPC(Samples.text((byte) 0xFF)), "validate", "-").failure(1))
        .contains("standard input: column \"v\", batch 0", "UTF-8");
    byte[] endOfDay = tableToIPC(Samples.endOfDay());
    assertThat(piping(endOfDay, "validate", "-").ok().out()).isEqualTo("valid: 1 row in 1 batch\n");
    assertThat(piping(endOfDay, "validate", "--strict", "-").failure(1)).contains("24:00:00");
  }

  @Test
  void everyCommandFollowsStreamsBackToBack() throws Exception {
    byte[] streams = Examples.streams(Examples.cities(), Examples.cities(), Examples.prices());
    assertThat(piping(streams, "validate", "-").ok().out())
        .isEqualTo("valid: 52 rows in 7 batches of 3 streams\n");
    assertThat(piping(streams, "schema", "-").ok().out())
        .containsOnlyOnce("city")
        .endsWith("Next stream:\nprice  float64\nnote   utf8\n");
    assertThat(piping(streams, "info", "-").ok().out())
        .containsSubsequence("streams      2", "rows         50", "Next stream:", "rows         2");
    assertThat(piping(streams, "stats", "-").ok().out())
        .containsPattern("id +50 +0 +0 +24 +600 +12.0")
        .containsPattern("price +2 +0 +-2.0 +1.5 +-0.5 +-0.25");
    assertThat(
            piping(streams, "head", "--offset", 49, "-n", 2, "--format", "jsonl", "-").ok().out())
        .isEqualTo("{\"id\":24,\"city\":null}\n{\"price\":1.5,\"note\":\"=1+2\"}\n");
    Run csv = piping(streams, "cat", "--format", "csv", "-");
    assertThat(csv.out())
        .containsOnlyOnce("id,city")
        .endsWith("24,\r\n\r\nprice,note\r\n1.5,\"'=1+2\"\r\n-2.0,\"\"\r\n");
    assertThat(csv.err()).contains("several headers");
  }

  @Test
  void namesMetadataAndErrorsCannotSteerATerminal() throws Exception {
    String hostile = "\u001b]0;x\u0007\u009b";
    Field field =
        field(hostile, timestamp(TimeUnit.SECOND, hostile))
            .withMetadata(Metadata.of(hostile, hostile));
    byte[] input = tableToIPC(Table.of(schema(field), List.of()));
    for (String text :
        List.of(
            piping(input, "schema", "-").ok().out(),
            piping(input, "info", "-").ok().out(),
            piping(input, "stats", "-").ok().out(),
            piping(input, "head", "--columns", "other", "-").failure(2))) {
      assertThat(text)
          .contains("\\u001b]0;x\\u0007\\u009b")
          .doesNotContainPattern("[\\p{C}&&[^\\n]]");
    }
  }

  @Test
  void helpAndVersionAreThere() throws Exception {
    assertThat(sagitta("--help").ok().out()).contains("Examples:", "convert");
    assertThat(sagitta("help", "help").ok().out()).contains("Examples:");
    assertThat(sagitta("convert", "--help").ok().out()).contains("--batch-rows N", "Example:");
    assertThat(sagitta("--version").ok().out()).matches("sagitta \\d+\\.\\d+\\.\\S+\n");
    Run bare = sagitta();
    assertThat(bare.exitCode()).isEqualTo(2);
    assertThat(bare.err()).contains("Usage:");
  }

  @Test
  void badUsageExitsWithTwoAndASuggestion() throws Exception {
    assertThat(sagitta("shcema", cities).failure(2)).contains("did you mean \"schema\"?");
    assertThat(sagitta("head", cities, "--columns", "ctiy").failure(2))
        .contains("did you mean \"city\"?");
    assertThat(sagitta("cat", cities, "--format", "cvs").failure(2))
        .contains("did you mean \"csv\"?");
  }

  @Test
  void badDataExitsWithOne() throws Exception {
    assertThat(sagitta("info", directory.resolve("absent")).failure(1))
        .endsWith("absent: no such file\n");
    assertThat(sagitta("head", directory).failure(1)).contains(": is a directory");
    assertThat(piping("PAR1 and so on".getBytes(UTF_8), "head", "-").failure(1))
        .contains("Parquet");
    assertThat(sagitta("cat", "-").failure(1)).contains("empty");
    assertThat(sagitta("cat", cities, "--max-fields", 1).failure(1)).contains("with --max-fields");
  }

  @Test
  void theRowsBeforeAFaultArePrinted() throws Exception {
    byte[] stream = tableToIPC(Examples.cities());
    Run run = piping(Arrays.copyOf(stream, stream.length - 20), "cat", "-");
    assertThat(run.failure(1)).contains("truncated");
    assertThat(run.out()).hasLineCount(3 + 20);
  }
}
