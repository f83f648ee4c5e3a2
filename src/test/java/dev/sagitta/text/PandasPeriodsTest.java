package dev.sagitta.text;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.list;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.notation.PandasPeriods;
import dev.sagitta.type.Field;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PandasPeriodsTest {
  private static Field period(String frequency) {
    return field("p", int64()).withExtension("pandas.period", "{\"freq\": \"" + frequency + "\"}");
  }

  private static Table table(Field field, Object value) {
    return tableBuilder().column(field, List.of(value)).build();
  }

  /** The texts are those that pandas 3.0 prints. */
  @ParameterizedTest
  @CsvSource({
    "Y-DEC, 54, 2024",
    "A-JUN, -1, 1969",
    "Q-DEC, 54, 1983Q3",
    "Q-MAR, -1, 1969Q4",
    "M, 650, 2024-03",
    "2M, -1900, 1811-09",
    "W-SUN, 0, 1969-12-22/1969-12-28",
    "W-WED, 19000, 2334-02-15/2334-02-21",
    "W-SAT, -1900, 1933-07-30/1933-08-05",
    "B, 19000, 2042-10-30",
    "B, -1900, 1962-09-20",
    "3D, 19000, 2022-01-08",
    "h, -1900, 1969-10-13 20:00",
    "H, 19000, 1972-03-02 16:00",
    "min, -1, 1969-12-31 23:59",
    "15T, 19000, 1970-01-14 04:40",
    "s, 19000, 1970-01-01 05:16:40",
    "ms, -1900, 1969-12-31 23:59:58.100",
    "us, 19000, 1970-01-01 00:00:00.019000",
    "ns, -1, 1969-12-31 23:59:59.999999999",
    "N, 0, 1970-01-01 00:00:00.000000000",
    "D, -9223372036854775808, NaT"
  })
  void aPeriodIsWrittenAsPandasPrintsIt(String frequency, long count, String text) {
    Table table = table(period(frequency), count);

    assertThat(TextFormat.csv().format(table)).isEqualTo("p\r\n" + text + "\r\n");
    assertThat(TextFormat.jsonLines().format(table)).isEqualTo("{\"p\":\"" + text + "\"}\n");
    assertThat(TextFormat.table().format(table)).endsWith("\n" + text + "\n");
    assertThat(TextFormat.markdown().format(table)).endsWith("| " + text + " |\n");
    assertThat(table.toPlainMaps()).containsExactly(Map.of("p", text));
    assertThat(table.column("p").get(0)).isEqualTo(count);
    assertThat(PandasPeriods.of(period(frequency)).count(text)).isEqualTo(count);
  }

  @ParameterizedTest
  @CsvSource({
    "M, 2024",
    "M, 2024-13",
    "Q, 2024-03",
    "B, 2024-03-02",
    "h, 2024-03-01 10:30",
    "D, x"
  })
  void otherTextIsNoPeriod(String frequency, String text) {
    assertThatThrownBy(() -> PandasPeriods.of(period(frequency)).count(text))
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining("expected a period such as 1970");
  }

  @Test
  void soIsOneInAListOrADictionary() {
    Field periods = field("p", list(period("M").withType(dictionary(int64()))));

    assertThat(TextFormat.jsonLines().format(table(periods, List.of(650L))))
        .isEqualTo("{\"p\":[\"2024-03\"]}\n");
  }

  @Test
  void anUnknownFrequencyLeavesTheCount() {
    assertThat(TextFormat.jsonLines().format(table(period("MS"), 7L))).isEqualTo("{\"p\":7}\n");
  }

  @ParameterizedTest
  @CsvSource({"Y", "Q", "M", "W", "B", "D", "h", "min", "s"})
  void aCountBeyondTheCalendarIsRefused(String frequency) {
    assertThatThrownBy(() -> TextFormat.csv().format(table(period(frequency), Long.MAX_VALUE - 3)))
        .isInstanceOf(ConversionException.class)
        .hasMessageContainingAll("column \"p\"", "row 0");
  }
}
