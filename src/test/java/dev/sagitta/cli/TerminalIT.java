package dev.sagitta.cli;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.text.TextFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the commands on a pseudo-terminal, which util-linux's {@code script} provides. */
@EnabledIf("hasScript")
class TerminalIT {
  @TempDir Path directory;

  static boolean hasScript() {
    return System.getProperty("os.name").equals("Linux")
        && Files.isExecutable(Path.of("/usr/bin/script"));
  }

  private static Run onTerminal(String line) throws Exception {
    return Run.of(
        Run.start(
            List.of("script", "--quiet", "--return", "--command", Run.expand(line), "/dev/null")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", "/dev/stdout", "/dev/tty"})
  void binaryIsNeverWrittenToATerminal(String out) throws Exception {
    Run run =
        onTerminal("sagitta convert " + Examples.file(directory, Examples.cities()) + " " + out);
    assertThat(run.out()).hasLineCount(1).contains("will not write binary data to a terminal");
    assertThat(run.exitCode()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cat",
        "cat --format csv",
        "tail --format tsv",
        "head --format json",
        "cat --format jsonl",
        "cat --format markdown",
        "cat --format csv --storage",
        "concat --format csv --output -",
        "concat --format tsv --output /dev/tty",
        "schema",
        "schema --format json",
        "info",
        "stats",
        "diff testdata/flights.arrow",
        "cat --columns missing"
      })
  void nothingSteersTheTerminal(String command) throws Exception {
    Path file = Files.copy(Examples.awkward("escapes.arrow"), directory.resolve("\u001b[2J"));

    // Decoding replaces a byte that is not UTF-8, which a terminal might take for a C1 control.
    assertThat(onTerminal("sagitta " + command + " '" + file + "'").out().replace("\n", ""))
        .contains("u001b")
        .doesNotContainPattern("[\\p{C}\\x{2028}\\x{2029}\\x{FFFD}&&[^\\t\\r]]");
  }

  @Test
  void redirectedCsvKeepsItsValues() throws Exception {
    Path out = directory.resolve("out.csv");

    onTerminal("sagitta cat --format csv " + Examples.awkward("escapes.arrow") + " > " + out);

    assertThat(Files.readString(out))
        .isEqualTo(TextFormat.csv().format(tableFromIPC(Examples.awkward("escapes.arrow"))))
        .contains("\u001b[31m");
  }

  @Test
  void aTerminalIsNotWaitedOnForInput() throws Exception {
    assertThat(onTerminal("sagitta head -").out()).contains("standard input is a terminal");
  }

  @Test
  void tablesFitTheTerminal() throws Exception {
    Run run =
        onTerminal(
            "stty cols 30; sagitta head "
                + Examples.file(directory, Examples.cities().select(0, 0, 0, 0, 0, 0)));
    assertThat(run.ok().out().lines())
        .allMatch(line -> line.length() <= 30)
        .filteredOn(line -> line.contains("#"))
        .hasSize(2);
  }

  @Test
  void longWorkShowsProgressOnlyOnATerminal() throws Exception {
    Path stream = Files.write(directory.resolve("in.arrows"), tableToIPC(Examples.cities()));
    Path started = directory.resolve("started");
    // The first rows show that the command is running; only then does the pause begin.
    String slow =
        "(cat %1$s; until test -s %2$s; do sleep 0.05; done; sleep 0.6; cat %1$s) | sagitta cat - --format csv > %2$s"
            .formatted(stream, started);
    assertThat(onTerminal(slow).ok().out())
        .containsPattern("\r[0-9.]+ Ki?B, \\d+ rows")
        .endsWith(" \r");
    Files.delete(started);
    assertThat(Run.shell(slow).err()).isEmpty();
  }

  @Test
  void aFullDiskIsAnErrorAndNotAClosedPipe() throws Exception {
    assertThat(
            Run.shell("sagitta cat " + Examples.file(directory, Examples.cities()) + " > /dev/full")
                .failure(1))
        .contains("standard output");
  }
}
