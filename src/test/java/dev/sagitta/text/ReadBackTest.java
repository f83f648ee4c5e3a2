package dev.sagitta.text;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.batch.MapValue;
import dev.sagitta.testing.Corpus;
import dev.sagitta.text.internal.DisplayWidth;
import dev.sagitta.type.Interval;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Jackson and Commons CSV read the text back, and find the values that {@code get} gives. */
class ReadBackTest {
  private static final int ROWS_PER_FILE = 300;

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .build();

  private static final String TIME = "([-+\\d]+T)?\\d\\d:\\d\\d:\\d\\d[-+.:Z\\d]*";

  /** In this quote mode, only an empty field with no quotes is null. */
  private static final CSVFormat CSV =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL_NON_NULL).get();

  @ParameterizedTest
  @Corpus.Required
  @MethodSource("dev.sagitta.testing.Corpus#valid")
  void everyFileOfTheCorpusComesBack(Path file) throws IOException {
    Table table = tableFromIPC(file, ReadOptions.defaults().withRowLimit(ROWS_PER_FILE));
    assertComesBack(table);
    assertThat(TextFormat.table().format(table).lines())
        .allMatch(line -> DisplayWidth.of(line) <= 80);
  }

  @Test
  void awkwardTextComesBack() throws IOException {
    Random random = new Random(6);
    int[] alphabet =
        "a ,\"\\\r\n\t\0\u001b\u007f\u009b\u00e9\u2028\u202e\u20ac=-'\uD83E\uDD86"
            .codePoints()
            .toArray();
    List<String> texts = new ArrayList<>(Arrays.asList(null, "", "null", "x\"".repeat(40_000)));
    while (texts.size() < 2_000) {
      int[] picks =
          random.ints(random.nextInt(6), 0, alphabet.length).map(i -> alphabet[i]).toArray();
      texts.add(new String(picks, 0, picks.length));
    }
    List<List<String>> lists = texts.stream().map(text -> Arrays.asList(text, "z")).toList();
    assertComesBack(
        tableBuilder()
            .column("a,\"b\"\n", texts, utf8())
            .column("", texts, dictionary(utf8View()))
            .column("lists", lists, list(utf8()))
            .build());
  }

  private static void assertComesBack(Table table) throws IOException {
    JsonNode rows = JSON.readTree(TextFormat.json().format(table));
    assertThat(rows).hasSize((int) table.numRows());
    List<JsonNode> lines = new ArrayList<>();
    for (String line : TextFormat.jsonLines().format(table).lines().toList()) {
      lines.add(JSON.readTree(line));
    }
    assertThat(rows).containsExactlyElementsOf(lines);
    for (int i = 0; i < rows.size(); i++) {
      assertSame(table.row(i), rows.get(i));
    }
    if (table.numCols() > 0) {
      assertCsvAgrees(table, rows);
    }
  }

  private static void assertCsvAgrees(Table table, JsonNode rows) throws IOException {
    List<CSVRecord> records =
        CSVParser.parse(TextFormat.csv().withFormulaGuard(false).format(table), CSV).getRecords();
    assertThat(records).hasSize(1 + rows.size());
    assertThat(records.get(0).toList()).isEqualTo(table.schema().names());
    for (int i = 0; i < rows.size(); i++) {
      assertThat(records.get(1 + i)).hasSize(table.numCols());
      Iterator<String> fields = records.get(1 + i).iterator();
      for (JsonNode expected : rows.get(i)) {
        String field = fields.next();
        if (expected.isNull() && table.numCols() == 1) {
          assertThat(field).isEmpty();
        } else if (expected.isTextual() && expected.textValue().matches(TIME)) {
          assertThat(withoutPadding(field)).isEqualTo(withoutPadding(expected.textValue()));
        } else if (expected.isTextual() || expected.isNull()) {
          assertThat(field).isEqualTo(expected.textValue());
        } else {
          assertThat(JSON.readTree(field)).isEqualTo(expected);
        }
      }
    }
  }

  /** Removes the zeros with which CSV fills a fraction of a second. */
  private static String withoutPadding(String time) {
    return time.replaceFirst("(\\.\\d*?)0*(?!\\d)", "$1").replaceFirst("\\.(?!\\d)", "");
  }

  private static void assertSame(Object value, JsonNode node) {
    if (value instanceof Row row) {
      assertThat(node.fieldNames())
          .toIterable()
          .containsExactlyElementsOf(row.schema().uniqueNames());
      row.toMap().forEach((name, member) -> assertSame(member, node.get(name)));
    } else if (value instanceof MapValue map) {
      assertSame(map.storedEntries(), node);
    } else if (value instanceof Map.Entry<?, ?> entry) {
      assertSame(entry.getKey(), node.get("key"));
      assertSame(entry.getValue(), node.get("value"));
    } else if (value instanceof List<?> list) {
      assertThat(node.isArray()).isTrue();
      assertThat(node).hasSize(list.size());
      for (int i = 0; i < list.size(); i++) {
        assertSame(list.get(i), node.get(i));
      }
    } else if (value == null || value instanceof Boolean) {
      assertThat(node.toString()).isEqualTo(String.valueOf(value));
    } else if (value instanceof Number number) {
      assertSameNumber(number, node);
    } else if (!(value instanceof Temporal && node.asText().endsWith("infinity"))) {
      assertThat(parseLike(value, node.textValue()))
          .isEqualTo(value instanceof Interval ? value.toString() : value);
    }
  }

  private static void assertSameNumber(Number number, JsonNode node) {
    // Adding zero drops the sign of -0.0, which Jackson's BigDecimal cannot keep.
    if (number instanceof Double value) {
      assertThat((Double) Double.parseDouble(node.asText())).isEqualTo((Double) (value + 0.0));
    } else if (number instanceof Float value) {
      assertThat((Float) Float.parseFloat(node.asText())).isEqualTo((Float) (value + 0.0f));
    } else {
      assertThat(node.isNumber()).isTrue();
      assertThat(node.decimalValue()).isEqualByComparingTo(number.toString());
    }
  }

  private static Object parseLike(Object value, String text) {
    String time = text.replace("24:00:00", LocalTime.MAX.toString());
    return switch (value.getClass().getSimpleName()) {
      case "byte[]" -> HexFormat.of().parseHex(text);
      case "LocalDate" -> LocalDate.parse(text.replaceFirst("T.*", ""));
      case "LocalTime" -> LocalTime.parse(time);
      case "OffsetTime" -> OffsetTime.parse(time);
      case "LocalDateTime" -> LocalDateTime.parse(text);
      case "OffsetDateTime" -> OffsetDateTime.parse(text);
      case "Instant" -> OffsetDateTime.parse(text).toInstant();
      case "Duration" -> Duration.parse(text);
      case "UUID" -> UUID.fromString(text);
      default -> text;
    };
  }
}
