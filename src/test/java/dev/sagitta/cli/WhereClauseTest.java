package dev.sagitta.cli;

import static dev.sagitta.Arrow.tableBuilder;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.table.Table;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WhereClauseTest {
  private static final Table TABLE =
      tableBuilder()
          .column("id", new int[] {0, 1, 2})
          .column("delay", asList(0.1, 70.0, null))
          .column("from city", List.of("Oslo", "it's", "Lima"))
          .column("notable", new boolean[] {true, false, true})
          .column("day", Stream.of(1, 2, 3).map(day -> LocalDate.of(2024, 2, day)).toList())
          .build();

  private static Table filter(String text) {
    WhereClause clause = new WhereClause(text);
    clause.check(TABLE.schema());
    return TABLE.filter(clause.condition);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      value = {
        "delay > 60 and id < 500 => [1]",
        "delay=0.1 => [0]",
        "NOT delay >= 1e1 => [0]",
        "id == 0 || id == 1 && delay is not null and id <> 0 => [0, 1]",
        "(id = 0 or id = 1) and id != 0 => [1]",
        "delay is null => [2]",
        "`from city` = 'it''s' => [1]",
        "\"from city\" not in (\"Oslo\", 'Lima') => [1]",
        "`from city` starts with 'L' or `from city` contains 'sl' => [0, 2]",
        "notable and id between -1 and 1 => [0]",
        "!notable => [1]",
        "day > 2024-02-02 => [2]",
        "delay < inf => [0, 1]"
      })
  void selectsRows(String text, String ids) {
    assertThat(filter(text).column("id").toList(Object.class)).hasToString(ids);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      value = {
        "delay > => at its end: expected a value",
        "id = 1 and dealy > 3 => at character 12 (dealy > 3): ",
        "id = 1 id = 2 => at character 8 (id = 2): expected and",
        "id like 'a' => at character 4 (like 'a'): expected =,",
        "id = 'a => at character 6 ('a): this quote is not closed",
        "id > 'a' => at character 4 (> 'a'): column \"id\": a value of int32 cannot be compared",
        "id > delay => expected a number, or text in quotes",
        "`from city` = \"day\" => two columns cannot be compared",
        "id = null => write is null",
        "(id = 1 => expected )",
        "id => at character 1 (id): column"
      })
  void anErrorPointsAtItsPlace(String text, String message) {
    assertThatThrownBy(() -> filter(text))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }

  @Test
  void deepNestingIsRefused() {
    assertThatThrownBy(() -> filter("(".repeat(100_000)))
        .hasMessageContaining("nested more than 100 deep");
  }
}
