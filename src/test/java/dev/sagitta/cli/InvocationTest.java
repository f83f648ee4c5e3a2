package dev.sagitta.cli;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.list;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.compress.Compression;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class InvocationTest {
  private static Invocation parse(String line) {
    List<String> words = List.of(line.split(" "));
    return new Invocation(Command.named(words.get(0)), words.subList(1, words.size()));
  }

  private static Table read(String line, Table table) {
    return tableFromIPC(
        tableToIPC(table, WriteOptions.stream().withCompression(Compression.ZSTD)),
        parse(line).readOptions());
  }

  @ParameterizedTest
  @CsvSource({
    "head f, 10",
    "head -n 3 f, 3",
    "head f -n3, 3",
    "head --limit=12 f, 12",
    "head -n 3 --limit 12 f, 3",
    "cat f --offset 22, 3",
    "cat f, 25"
  })
  void optionsComeInAnyOrderAndForm(String line, long rows) {
    assertThat(read(line, Examples.cities()).numRows()).isEqualTo(rows);
  }

  @Test
  void columnsAddUpAndMayHoldCommas() {
    Table table =
        tableBuilder()
            .column("a,b", new int[1])
            .column("c", new int[1])
            .column("d", new int[1])
            .build();
    assertThat(read("cat f --columns d,a\\,b --columns=c", table).schema().names())
        .containsExactly("d", "a,b", "c");
  }

  @Test
  void aDoubleDashEndsTheOptions() {
    assertThat(parse("diff - -- -n").files).containsExactly("-", "-n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "haed f | unknown command \"haed\"; did you mean \"head\"?",
        "--verison | did you mean \"--version\"?",
        "data.arrow | the commands are schema, info, count, head, tail, cat, stats, validate, diff, concat, convert",
        "cat f --colums a | cat has no option --colums; did you mean \"--columns\"?",
        "cat f --format json --cell-width 0 | --cell-width expects",
        "cat f -n 3 | cat has no option -n; see cat --help",
        "convert a | convert expects IN and OUT (a path or -), found \"a\"",
        "head a https://u:secret@h/p?key=secret | found \"a\", \"https://h/p\"",
        "head f --header secret | --header takes 'NAME: VALUE'",
        "convert a b c | convert expects IN and OUT (a path or -), found \"a\", \"b\", \"c\"",
        "head f -n | -n needs a value",
        "head f -n -1 | -n expects a whole number from 0 up, found \"-1\"",
        "head f --offset 1K | --offset expects a whole number from 0 up, found \"1K\"",
        "head f --max-depth 257 | --max-depth expects a whole number from 0 to 128",
        "head f --max-message-bytes 99999999999G | --max-message-bytes expects a whole number",
        "validate f --strict=no | --strict takes no value"
      })
  void mistakesAreExplained(String line, String message) {
    assertThatThrownBy(() -> parse(line).readOptions())
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "--max-depth, 9",
    "--max-fields, 9",
    "--max-metadata-bytes, 1M",
    "--max-message-bytes, 1k",
    "--max-decompressed-bytes, 1G"
  })
  void eachLimitsErrorNamesTheOptionThatRaisesIt(String flag, String enough) {
    Table table =
        tableBuilder()
            .column("a", List.of(new int[10_000]), list(int32()))
            .column("b", new int[1])
            .build();
    assertThatThrownBy(() -> read("cat f " + flag + " 1", table))
        .isInstanceOf(LimitExceededException.class)
        .satisfies(
            e ->
                assertThat(Hints.messageOf((LimitExceededException) e))
                    .contains(flag)
                    .doesNotContain("ReadOptions"));
    assertThat(read("cat f " + flag + " " + enough, table).numRows()).isOne();
  }

  @ParameterizedTest
  @EnumSource
  void helpFitsATerminalAndItsExampleParses(Command command) {
    assertThat((Help.overview() + Help.of(command)).lines()).allMatch(line -> line.length() <= 80);
    assertThat(
            parse(command.example().replaceAll("'.*'", "a=1").replaceAll(" [<>] .*", "")).command)
        .isEqualTo(command);
  }
}
