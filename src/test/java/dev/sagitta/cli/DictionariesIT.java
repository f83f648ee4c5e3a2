package dev.sagitta.cli;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.cli.Run.piping;
import static dev.sagitta.cli.Run.sagitta;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.testing.Wire;
import dev.sagitta.text.TextFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Which values of a dictionary reach the output of {@code convert} and {@code concat}. */
class DictionariesIT {
  private static final List<String> LEVELS = List.of("<low>", "<mid>", "<high>", "<top>");

  @TempDir Path directory;

  /** Returns the values in angle brackets among the bytes of some output, in order. */
  private static List<String> valuesIn(Run run) {
    return Pattern.compile("<[a-z]+>")
        .matcher(new String(run.ok().bytes(), ISO_8859_1))
        .results()
        .map(MatchResult::group)
        .toList();
  }

  private Path write(String name, Table... tables) throws IOException {
    return Files.write(directory.resolve(name), Examples.streams(tables));
  }

  /** Returns four customers in two batches that share a dictionary with a fifth. */
  private Path customers() throws IOException {
    Table table = Examples.ranked(List.of("<a>", "<b>", "<c>", "<d>", "<unused>"), 0, 1, 2, 3);
    Batch ordered = table.column(0).batches().get(0);
    Batch plain =
        Batches.dictionary(
            dictionary(utf8()),
            ordered.indices(),
            Dictionary.of(BaseBatch.of(ordered.dictionary())));
    return write("customers.arrows", Examples.column(plain).rechunk(2));
  }

  @ParameterizedTest
  @CsvSource({
    "--limit 1, <a>",
    "--limit 2, <a><b>",
    "--offset 2 --format file, <c><d>",
    "--offset 1 --limit 2 --batch-rows 5, <b><c>",
    "--limit 2 --batch-rows 1 --format file, <a><b>",
    "--limit 2 --plain-layouts, <a><b>",
    "--limit 0, ''",
    "--trim-dictionaries, <a><b><c><d>",
    "--format file, <a><b><c><d><unused>",
    "--batch-rows 1, <a><b><c><d><unused>",
    "--batch-rows 3 --plain-layouts --format file, <a><b><c><d><unused>"
  })
  void leftOutRowsTakeTheirValuesWithThem(String options, String expected) throws Exception {
    Run run = Run.shell("sagitta convert " + customers() + " - " + options);

    assertThat(String.join("", new TreeSet<>(valuesIn(run)))).isEqualTo(expected);
  }

  @Test
  void aDictionaryThatChangesItsLayoutLosesLeftOutValuesToo() throws Exception {
    Column names = columnFromValues(List.of("<a>", "<b>", "<c>"), dictionary(utf8View()));
    Path views = write("views.arrows", Table.of(List.of(names)));

    assertThat(valuesIn(Run.shell("sagitta convert " + views + " - --limit 2 --plain-layouts")))
        .containsExactly("<a>", "<b>");
  }

  @Test
  void aCutBetweenTwoStreamsLeavesOutValuesToo() throws Exception {
    byte[] stream = Files.readAllBytes(customers());

    assertThat(valuesIn(piping(Wire.concat(stream, stream), "convert", "-", "-", "--limit", 4)))
        .containsOnly("<a>", "<b>", "<c>", "<d>");
    assertThat(valuesIn(piping(Wire.concat(stream, stream), "convert", "-", "-", "--offset", 6)))
        .containsOnly("<c>", "<d>");
  }

  @Test
  void anOrderedDictionaryKeepsItsLevelsUnlessItIsTrimmed() throws Exception {
    Path in = write("in.arrows", Examples.ranked(LEVELS, 2, 0, 3).rechunk(1));

    assertThat(valuesIn(sagitta("convert", in, "-", "--limit", 2))).isEqualTo(LEVELS);
    assertThat(valuesIn(sagitta("convert", in, "-", "--limit", 2, "--trim-dictionaries")))
        .containsExactly("<low>", "<high>");
  }

  @ParameterizedTest
  @MethodSource("dev.sagitta.cli.Examples#nestings")
  void trimmingKeepsTheOrderAcrossBatches(UnaryOperator<Batch> nesting) throws Exception {
    Table table = Examples.nested(Examples.ranked(LEVELS, 3, 0, 2).rechunk(1), nesting);

    Run run =
        piping(tableToIPC(table), "convert", "-", "-", "--trim-dictionaries", "--format=file");

    assertThat(valuesIn(run)).containsExactly("<low>", "<high>", "<top>");
    assertThat(TextFormat.csv().format(tableFromIPC(run.bytes())))
        .isEqualTo(TextFormat.csv().format(table));
  }

  @Test
  void anUnusedLevelStillOrdersThoseOfTwoInputs() throws Exception {
    Path upper = write("upper.arrows", Examples.ranked(List.of("<mid>", "<high>"), 1));
    byte[] lower = tableToIPC(Examples.ranked(List.of("<low>", "<mid>"), 0));

    assertThat(valuesIn(piping(lower, "concat", upper, "-", "--output=-", "--trim-dictionaries")))
        .containsExactly("<low>", "<high>");
  }

  @Test
  void contradictoryOrdersAreEachKept() throws Exception {
    Path in =
        write(
            "in.arrows",
            Examples.ranked(LEVELS, 0, 1),
            Examples.ranked(List.of("<top>", "<mid>", "<low>"), 1, 2));

    assertThat(valuesIn(sagitta("convert", in, "-", "--trim-dictionaries")))
        .containsExactly("<low>", "<mid>", "<mid>", "<low>");
    assertThat(sagitta("stats", in).ok().out().lines()).last().asString().matches("c +4 +0 *");
  }

  @Test
  void eachStreamIsTrimmedByItself() throws Exception {
    Path in =
        write(
            "in.arrows",
            Examples.prices(),
            Examples.ranked(LEVELS, 1),
            Examples.prices(),
            Examples.ranked(LEVELS, 3, 0));

    assertThat(valuesIn(sagitta("convert", in, "-", "--trim-dictionaries")))
        .containsExactly("<mid>", "<low>", "<top>");
    assertThat(
            piping(Files.readAllBytes(in), "convert", "-", "-", "--trim-dictionaries").failure(1))
        .contains("must be read twice");
  }

  @Test
  void trimmingHoldsNoRows() throws Exception {
    Path in = directory.resolve("large.arrow");
    Path out = directory.resolve("out.arrow");
    tableToIPC(
        Table.concatAll(Collections.nCopies(100, Examples.ranked(LEVELS, new long[120_000]))),
        in,
        WriteOptions.file());
    assertThat(Files.size(in)).isGreaterThan(40L << 20);

    sagitta("convert", in, out, "--trim-dictionaries").ok();

    try (BatchReader reader = BatchReader.open(out)) {
      assertThat(reader.read().column(0).dictionary().toStringArray()).containsExactly("<low>");
    }
  }
}
