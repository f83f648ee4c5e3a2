package dev.sagitta.text;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sagitta.table.Table;
import dev.sagitta.variant.Variants;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaGuardTest {
  private static final Pattern FORMULA = Pattern.compile("[ \u00A0\"]*[=+@＝-]");

  private static String field(TextFormat format, String text) {
    String written = format.format(Samples.of(utf8(), text));
    return written.substring(written.indexOf('\n') + 1).stripTrailing();
  }

  @Test
  void anApostropheFollowsEachSeparatorThatAFormulaFollows() {
    TextFormat csv = TextFormat.csv();

    assertThat(field(csv, "a;=1+2")).isEqualTo("\"a;'=1+2\"");
    assertThat(field(csv, "=a; @b\t+c|-d")).isEqualTo("\"'=a;' @b\t'+c|'-d\"");
    assertThat(field(csv, "a\r\n=1")).isEqualTo("\"a\r\n'=1\"");
    assertThat(field(csv, "a;\"=1\"")).isEqualTo("\"a;'\"\"=1\"\"\"");
    assertThat(field(csv, "\u3000=1")).isEqualTo("\"'\u3000=1\"");
    assertThat(field(TextFormat.tsv(), "a,=1")).isEqualTo("\"a,'=1\"");
    assertThat(field(csv.withFormulaGuard(false), "a;=1+2")).isEqualTo("a;=1+2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-5", "+47", "-0.5", "-.5", "-5.", "-1e-3", "+1E9", "a;b", "a - b", "a@b"})
  void plainNumbersAndHarmlessTextStayAsTheyAre(String text) {
    assertThat(field(TextFormat.csv(), text)).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1;-2;-3", "a,=1", "x\n-5"})
  void soDoNumbersBetweenSeparatorsAndWhatTheQuotesProtect(String text) {
    assertThat(field(TextFormat.csv(), text)).isEqualTo('"' + text + '"');
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", "-.", "-5-5", "-5e", "-1+A1", "-5;x", "-5,1+A1", "=5", "--5"})
  void whatOnlyStartsAsANumberIsGuarded(String text) {
    assertThat(field(TextFormat.csv(), text)).isEqualTo("\"'" + text + '"');
  }

  @Test
  void aHeaderCannotNameAnotherSeparator() {
    Table table = tableBuilder().column("sep=x", List.of("ax=1")).build();

    assertThat(TextFormat.csv().format(table)).isEqualTo("\"'sep=x\"\r\nax=1\r\n");
  }

  @Test
  void aCellCountsOnceHoweverManyApostrophesItGets() throws IOException {
    Table table = tableBuilder().column("v", List.of("=a;=b;=c", "a;=b", "-5", "a;-5")).build();

    TextWriter writer = TextFormat.csv().open(OutputStream.nullOutputStream(), table.schema());
    writer.write(table.batches().get(0));

    assertThat(writer.guardedCellCount()).isEqualTo(2);
  }

  @Test
  void nestedValuesAreGuardedAndStillExact() throws IOException {
    Object value = Map.of("k;=1", List.of("a;-b\\", "=c", "\";@d", -2));
    Table table = Table.of(List.of(Variants.build("v", List.of(value))));
    JsonNode expected = new ObjectMapper().valueToTree(value);

    for (char delimiter : new char[] {',', '\t'}) {
      String text = (delimiter == ',' ? TextFormat.csv() : TextFormat.tsv()).format(table);
      CSVFormat format = CSVFormat.RFC4180.builder().setDelimiter(delimiter).get();
      CSVRecord row = CSVParser.parse(text, format).getRecords().get(1);

      assertThat(text).contains(";\\u003d1", ";\\u002db", ";\\u0040d", ",-2]");
      assertThat(new ObjectMapper().readTree(row.get(0))).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t", "|", ",;\t"})
  void noSeparatorUncoversAFormula(String separators) {
    Random random = new Random(29);
    String alphabet = "a,;|\t\r\n\"\\ \u00A0=+-@＝";
    List<String> texts = new ArrayList<>();
    while (texts.size() < 3_000) {
      StringBuilder text = new StringBuilder();
      random
          .ints(random.nextInt(7), 0, alphabet.length())
          .forEach(i -> text.append(alphabet.charAt(i)));
      texts.add(text.toString());
    }
    List<List<String>> lists = texts.stream().map(text -> List.of(text, text)).toList();
    Table table =
        tableBuilder()
            .column("=a", texts)
            .column("b;=b,=b", lists)
            .column("c\n=c", texts)
            .build()
            .withColumn("v", Variants.build("v", lists));

    for (TextFormat format : List.of(TextFormat.csv(), TextFormat.tsv())) {
      assertThat(formulas(format.format(table), separators)).isEmpty();
      assertThat(formulas(format.withFormulaGuard(false).format(table), separators)).isNotEmpty();
    }
  }

  /**
   * Splits text as a spreadsheet does, for which a quotation mark counts only at a cell's start.
   */
  private static List<String> formulas(String text, String separators) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    boolean atStart = true;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean ends = !quoted && (separators + "\r\n").indexOf(c) >= 0;
      if (ends) {
        cells.add(cell.toString());
        cell.setLength(0);
      } else if (quoted && text.startsWith("\"\"", i)) {
        cell.append(text.charAt(++i));
      } else if (c == '"' && (quoted || atStart)) {
        quoted = !quoted;
      } else {
        cell.append(c);
      }
      atStart = ends;
    }
    return cells.stream().filter(found -> FORMULA.matcher(found).lookingAt()).toList();
  }
}
