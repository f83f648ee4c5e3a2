package dev.sagitta.cli;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.cli.Run.piping;
import static dev.sagitta.cli.Run.sagitta;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Scripts depend on the commands, flags and exit codes of each release. They are spelled out here,
 * and not taken from the source, so that dropping or renaming one fails.
 */
class ReleasedCommandsIT {
  private static final String FILE = "testdata/released/0.1.0/plain.arrow";

  /** Every command takes these. */
  private static final String LIMITS =
      "--max-depth 8 --max-fields 20 --max-metadata-bytes 64K --max-message-bytes 1M"
          + " --max-decompressed-bytes 1G --max-buffered-bytes 100000";

  private static Run run(String line) throws Exception {
    return sagitta((Object[]) line.replace("FILE", FILE).split(" "));
  }

  /** Returns what a command prints, with one space for each run of spaces and line ends. */
  private static String printed(String line) throws Exception {
    return run(line).ok().out().replaceAll("\\s+", " ").strip();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          schema FILE --columns day,id; day date32 id int64
          info FILE --columns note --width 0 --cell-width 20; batches 3 rows 120 columns 1
          stats FILE --columns price --offset 40 --limit 3 --width 200 --cell-width 20; price 3 0 0.00 0.50 0.75
          validate FILE --strict --columns id --offset 40 --limit 50; valid: 50 rows
          head FILE -n 1 --columns note --format table --width 60 --cell-width 6; order…
          tail FILE -n 1 --columns id --format csv; id 1099511627895
          schema FILE --columns id --format json; "name":"id"
          cat FILE --limit 1 --columns note --format table --width 60 --cell-width 6; order…
          """)
  void eachReportTakesItsFlags(String line, String part) throws Exception {
    assertThat(printed(line + " " + LIMITS)).contains(part);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          head --format csv; city Oslo Lima
          cat --format=markdown; | city | | --- | | Oslo | | Lima |
          head -n2 --format json; [ {"city":"Oslo"}, {"city":"Lima"} ]
          cat --format tsv --maps-as-objects; city Oslo Lima
          cat --format jsonl; {"city":"Oslo"} {"city":"Lima"}
          """)
  void rowsComeInEachFormat(String start, String rows) throws Exception {
    assertThat(printed(start + " --columns city --offset 19 --limit 2 -- FILE")).isEqualTo(rows);
  }

  @ParameterizedTest
  @ValueSource(strings = {"head", "cat"})
  void theFormulaGuardCanBeSwitchedOff(String command) throws Exception {
    byte[] input = tableToIPC(tableBuilder().column("a", List.of("=1+2")).build());

    Run run = piping(input, command, "-", "--format", "csv", "--no-formula-guard");

    assertThat(run.ok().out().lines()).containsExactly("a", "=1+2");
  }

  @ParameterizedTest
  @CsvSource({"stream, none", "file, lz4", "stream, zstd"})
  void convertTakesItsFlags(String format, String codec, @TempDir Path folder) throws Exception {
    Path out = folder.resolve("out");
    String flags =
        "--format %s --compression %s --batch-rows 60 --columns id --offset 10 --limit 100 %s"
            .formatted(format, codec, LIMITS);

    sagitta(Stream.concat(Stream.of("convert", FILE, out), Stream.of(flags.split(" "))).toArray())
        .ok();

    Table converted = tableFromIPC(out);
    assertThat(converted)
        .containsExactlyElementsOf(tableFromIPC(Path.of(FILE)).select("id").slice(10, 110));
    assertThat(converted.batches()).extracting(RecordBatch::numRows).containsExactly(60, 40);
    assertThat(sagitta("info", out).ok().out())
        .containsPattern("format +" + format)
        .containsPattern("compression +" + codec);
  }

  @Test
  void concatAndDiffTakeTheirFlags(@TempDir Path folder) throws Exception {
    Path out = folder.resolve("out.arrow");

    sagitta(
            "concat",
            FILE,
            FILE,
            "--output",
            out,
            "--unify",
            "--plain-layouts",
            "--trim-dictionaries")
        .ok();

    assertThat(tableFromIPC(out).numRows()).isEqualTo(240);
    sagitta("diff", FILE, out, "--columns", "id", "--offset", "10", "--limit", "110").ok();
    assertThat(sagitta("diff", FILE, out, "-n", "1", "--cell-width", "9").exitCode()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "help, Commands:",
    "--help, Commands:",
    "-h, Commands:",
    "help convert, --batch-rows",
    "convert --help, --batch-rows",
    "convert -h, --batch-rows",
    "--version, sagitta"
  })
  void helpIsAskedForInEachWay(String line, String part) throws Exception {
    assertThat(printed(line)).contains(part);
  }

  @Test
  void badDataExitsWithOneAndBadUsageWithTwo() throws Exception {
    assertThat(run("validate LICENSE").exitCode()).isEqualTo(1);
    assertThat(run("validate FILE --max-fields 1").exitCode()).isEqualTo(1);
    assertThat(run("validate").exitCode()).isEqualTo(2);
    assertThat(run("validate FILE --columns absent").exitCode()).isEqualTo(2);
  }
}
