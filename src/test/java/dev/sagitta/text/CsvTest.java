package dev.sagitta.text;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.TimeUnit;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
  @Test
  void onlyWhatNeedsQuotesHasThem() {
    Table table =
        tableBuilder()
            .column("id", new int[] {1, 2, 3, 4, 5})
            .column("a,b", Arrays.asList("plain é", null, "", "say \"hi\"", "two\nlines"))
            .build();
    assertThat(TextFormat.csv().format(table))
        .isEqualTo(
            "id,\"a,b\"\r\n1,plain é\r\n2,\r\n3,\"\"\r\n4,\"say \"\"hi\"\"\"\r\n5,\"two\nlines\"\r\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "=1+2",
        "+A1",
        "-2+3",
        "@SUM(A1)",
        "\tx",
        "\rx",
        "\nx",
        "  =1",
        "＝1",
        "＋1",
        "－1",
        "＠A"
      })
  void formulasInCellsAndHeadersAreGuardedUnlessThatIsTurnedOff(String formula) {
    for (DataType type :
        List.of(utf8(), utf8View(), dictionary(utf8()), runEndEncoded(largeUtf8()))) {
      Table table = tableBuilder().column(formula, List.of(formula), type).build();
      assertThat(TextFormat.csv().format(table)).isEqualTo(("\"'" + formula + "\"\r\n").repeat(2));
      assertThat(TextFormat.csv().withFormulaGuard(false).format(table))
          .contains(formula)
          .doesNotContain("'");
    }
  }

  @Test
  void tsvQuotesTabsInsteadOfCommas() {
    Table table =
        tableBuilder()
            .column("a,b", Arrays.asList("x\ty", null, "", "=1", "two\nlines"))
            .column("list", Collections.nCopies(5, List.of(1, 2)))
            .build();
    assertThat(TextFormat.tsv().format(table.select("a,b")))
        .isEqualTo("a,b\n\"x\ty\"\n\"\"\n\"\"\n\"'=1\"\n\"two\nlines\"\n");
    assertThat(TextFormat.tsv().withFormulaGuard(false).format(table.slice(3, 4)))
        .isEqualTo("a,b\tlist\n=1\t\"[1,2]\"\n");
  }

  @Test
  void theWriterCountsTheCellsThatTheGuardChanged() throws IOException {
    Table table = tableBuilder().column("=name", List.of("=1", "plain", "@2")).build();

    assertThat(guardedCells(TextFormat.csv(), table)).isEqualTo(3);
    assertThat(guardedCells(TextFormat.tsv(), table)).isEqualTo(3);
    assertThat(guardedCells(TextFormat.csv().withFormulaGuard(false), table)).isZero();
    assertThat(guardedCells(TextFormat.json().withFormulaGuard(true), table)).isZero();
  }

  private static long guardedCells(TextFormat format, Table table) throws IOException {
    TextWriter writer = format.open(OutputStream.nullOutputStream(), table.schema());
    writer.write(table.batches().get(0));
    return writer.guardedCellCount();
  }

  @Test
  void numbersAndOrdinaryTextAreNeverTouched() {
    Table table =
        tableBuilder()
            .column("i", new int[] {-1})
            .column("f", new double[] {-1.5})
            .column("d", List.of(new BigDecimal("-0.10")))
            .column("s", List.of("a=b"))
            .column("t", List.of(" "))
            .column("u", List.of("ａ"))
            .build();
    assertThat(TextFormat.csv().format(table)).endsWith("\r\n-1,-1.5,-0.10,a=b,\" \",ａ\r\n");
  }

  @Test
  void aTimestampWhoseOffsetHasSecondsIsWrittenInUtc() {
    Instant old = Instant.parse("1850-01-01T00:00:00Z");
    Table table =
        tableBuilder()
            .column("t", List.of(old), timestamp(TimeUnit.SECOND, "America/New_York"))
            .build();

    assertThat(TextFormat.csv().format(table)).isEqualTo("t\r\n1850-01-01T00:00:00Z\r\n");
  }

  @Test
  void noLineIsEmptyOrBlank() {
    Table texts = tableBuilder().column("", Arrays.asList("a", null, "", "  ", null)).build();
    Table numbers = tableBuilder().column("n", Arrays.asList(null, 1), dictionary(int8())).build();

    assertThat(TextFormat.csv().format(texts))
        .isEqualTo("\"\"\r\na\r\n\"\"\r\n\"\"\r\n\"  \"\r\n\"\"\r\n");
    assertThat(TextFormat.tsv().format(numbers)).isEqualTo("n\n\"\"\n1\n");
    assertThat(TextFormat.tsv().format(numbers.select(List.of()))).isEqualTo("\"\"\n".repeat(3));
  }

  @ParameterizedTest
  @CsvSource({"SECOND, ''", "MILLISECOND, .000", "MICROSECOND, .000000", "NANOSECOND, .000000000"})
  void aTimeHasAllTheDigitsOfItsUnitInEveryRow(TimeUnit unit, String zeros) {
    Field withOffset =
        field(
                "o",
                struct(
                    field("timestamp", timestamp(unit, "UTC")), field("offset_minutes", int16())))
            .withExtension("arrow.timestamp_with_offset", "");
    OffsetDateTime time = OffsetDateTime.parse("2024-07-01T12:00+02:00");
    Table table =
        tableBuilder()
            .column("local", List.of(time.toLocalDateTime()), dictionary(timestamp(unit)))
            .column("utc", List.of(time.toInstant()), timestamp(unit, "UTC"))
            .column("oslo", List.of(time.toInstant()), timestamp(unit, "Europe/Oslo"))
            .column("time", List.of(time.toLocalTime()), time(unit))
            .column(withOffset, List.of(time))
            .build();

    assertThat(TextFormat.csv().format(table))
        .endsWith(
            "\n2024-07-01T12:00:00#,2024-07-01T10:00:00#Z,2024-07-01T12:00:00#+02:00,12:00:00#,2024-07-01T12:00:00#+02:00\r\n"
                .replace("#", zeros));
  }

  @Test
  void controlsAreExactUnlessTheyAreToBeEscaped() {
    String text = "a\u001b[2J\u009b\u202e\r\n\u007f";
    Table table = tableBuilder().column("n\u0007", List.of(text)).build();

    assertThat(TextFormat.csv().format(table)).isEqualTo("n\u0007\r\n\"" + text + "\"\r\n");
    assertThat(TextFormat.tsv().withControlsEscaped(true).format(table))
        .isEqualTo("n\\u0007\na\\u001b[2J\\u009b\\u202e\\r\\n\\u007f\n");
  }
}
