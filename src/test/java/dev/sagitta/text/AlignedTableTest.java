package dev.sagitta.text;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.table.Table;
import dev.sagitta.testing.Corpus;
import java.io.IOException;
import java.time.OffsetTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class AlignedTableTest {
  private static final TextFormat TABLE = TextFormat.table();

  @Test
  void columnsLineUpWhateverTheirCharacters() {
    Table table =
        tableBuilder()
            .column("都市", Arrays.asList("東京都", "e\u0301", "🦆", "null", null))
            .column("n", Arrays.asList(1, -20, null, 4, 1234567))
            .build();
    assertThat(TABLE.format(table))
        .isEqualTo(
            """
            都市          n
            utf8      int32
            ──────  ───────
            東京都        1
            e\u0301           -20
            🦆         null
            "null"        4
            null    1234567
            """);
  }

  @Test
  void longTextIsCutButNumbersAreNot() {
    Table table =
        tableBuilder()
            .column("text", List.of("abcdefg", "日本語日本語"))
            .column("n", new long[] {123456789012L, 1})
            .build();
    assertThat(TABLE.withCellWidth(6).format(table).lines().skip(3))
        .containsExactly("abcde…  123456789012", "日本…              1");
  }

  @Test
  void textIsSqueezedWhereThatMakesTheTableFit() {
    Table table =
        tableBuilder()
            .column("a", List.of("a".repeat(99)))
            .column("b", List.of("b".repeat(99)))
            .column("c", List.of("c".repeat(99)))
            .build();
    assertThat(TABLE.format(table).lines().skip(3))
        .containsExactly("a".repeat(24) + "…  " + "b".repeat(24) + "…  " + "c".repeat(24) + "…");
    assertThat(TABLE.withWidth(0).format(table).lines().skip(3))
        .singleElement()
        .asString()
        .hasSize(3 * 40 + 4);
  }

  @Test
  void columnsThatDoNotFitContinueBelowWithRowNumbers() {
    Table table =
        tableBuilder()
            .column("first", List.of("a", "b"))
            .column("second", List.of("c", "d"))
            .column("the third", List.of("e", "f"))
            .build();
    assertThat(TABLE.withWidth(20).format(table))
        .isEqualTo(
            """
            #  first  second
               utf8   utf8
            ─  ─────  ──────
            1  a      c
            2  b      d

            #  the third
               utf8
            ─  ─────────
            1  e
            2  f
            """);
  }

  @Test
  void theHeaderIsRepeatedOnlyWhenALaterPageNeedsWiderColumns() {
    long[] numbers = new long[3_500];
    assertThat(TABLE.format(tableBuilder().column("n", numbers).build()).lines())
        .hasSize(3 + 3_500);
    numbers[2_500] = Long.MAX_VALUE;
    List<String> lines = TABLE.format(tableBuilder().column("n", numbers).build()).lines().toList();
    assertThat(lines).hasSize(3 + 3_500 + 4).contains("9223372036854775807");
    assertThat(lines.subList(2_002, 2_005)).containsExactly("    0", "", " ".repeat(18) + "n");
  }

  @Test
  void noControlCharacterReachesTheTerminal() {
    String hostile = "\u001b[2J\u009b\r\n\u007f\u202e\u2066";
    Table table =
        tableBuilder()
            .column(field(hostile, utf8()), List.of(hostile))
            .column(field("s", struct(field(hostile, utf8()))), List.of(Map.of(hostile, hostile)))
            .column(field("x", int32()).withExtension(hostile, ""), List.of(1))
            .build();
    for (TextFormat format :
        List.of(TABLE.withWidth(0).withCellWidth(200), TextFormat.markdown())) {
      assertThat(format.format(table))
          .doesNotContainPattern("[\\p{C}&&[^\\n]]")
          .contains("u001b", "u009b", "u202e");
    }
    assertThat(TABLE.withWidth(0).format(table).lines()).hasSize(4);
  }

  @Test
  @Timeout(10)
  void aCutCellStopsEarly() {
    assertThat(TABLE.format(Samples.nulls(Integer.MAX_VALUE)))
        .endsWith("[null, null, null, null, null, null, nu…\n");
  }

  @Test
  void aCellOfInvisibleCharactersStillShowsThatItIsCut() {
    assertThat(TABLE.format(Samples.of(utf8(), "a" + "\u0301".repeat(5_000) + "b")))
        .endsWith("…\n")
        .hasSizeLessThan(1_000);
  }

  @Test
  void emptinessIsSpelledOut() {
    Table table = Samples.of(int32(), 1, 2);
    assertThat(TABLE.format(table.slice(0, 0))).isEqualTo("    v\nint32\n─────\n(no rows)\n");
    assertThat(TABLE.format(table.select(new int[0]))).isEqualTo("(no columns, 2 rows)\n");
  }

  @Test
  @Corpus.Required
  void everyColumnOfAWideTableIsShownInEightyColumns() throws IOException {
    Table table = tableFromIPC(Corpus.path("producers/duckdb/all_types.arrow"));
    List<String> names =
        TABLE
            .format(table)
            .lines()
            .filter(line -> line.startsWith("#"))
            .flatMap(line -> Stream.of(line.split(" +")).skip(1))
            .toList();
    assertThat(names).isEqualTo(table.schema().names());
  }

  @Test
  void widthsMustLeaveRoom() {
    assertThatThrownBy(() -> TABLE.withWidth(19)).hasMessageContaining("20 or more");
    assertThatThrownBy(() -> TABLE.withCellWidth(0)).hasMessageContaining("from 1 to");
  }

  @Test
  void anOpaqueTypeGoesByItsVendorsName() {
    Table times = tableBuilder().column("at", List.of(OffsetTime.parse("10:15+01:00"))).build();

    assertThat(TextFormat.table().format(times)).contains("time_tz").doesNotContain("opaque");
  }
}
