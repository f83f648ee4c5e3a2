package dev.sagitta.table.internal.extension;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Corpus;
import dev.sagitta.testing.DuckDbText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each cell of the files that DuckDB wrote to DuckDB's own text for it. */
@Corpus.Required
class DuckDbFilesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "duplicate_names",
        "empty",
        "multibatch_10k",
        "null_type_not_last",
        "unicode_names"
      })
  void everyCellMatches(String name) {
    assertThat(differences(read(name), name)).isEmpty();
    assertThat(differences(tableFromIPC(tableToIPC(read(name))), name)).isEmpty();
  }

  @Test
  void theDefaultExportLosesOnlyWhatTheDocsList() {
    assertThat(differences(read("all_types"), "all_types"))
        .containsExactly(
            "time_tz, row 0: 00:00:00",
            "bit, row 0: \\x01\\x91.*\\xD7",
            "time_tz, row 1: 24:00:00",
            "bit, row 1: \\x03\\xF5");
  }

  /**
   * DuckDB-Wasm declares a byte for each boolean, but writes a bit for each into the first byte.
   */
  @Test
  void theLosslessExportLosesOnlyTheBooleansThatItWritesWrongly() {
    Table table = read("all_types_lossless");

    assertThat(differences(table, "all_types_lossless")).containsExactly("bool, row 0: true");
    assertThat(differences(tableFromIPC(tableToIPC(table)), "all_types_lossless"))
        .containsExactly("bool, row 0: true");
    assertThat(table.column("bool").field().extensionName()).isEqualTo("arrow.bool8");
    assertThat(table.column("bool").storage().get(0)).isEqualTo((byte) 0b1111_1110);
  }

  @Test
  void losslessColumnsHaveTheirJavaValues() {
    Row greatest = read("all_types_lossless").row(1);

    assertThat(greatest.get("hugeint")).isEqualTo(BigInteger.TWO.pow(127).subtract(BigInteger.ONE));
    assertThat(greatest.get("uhugeint"))
        .isEqualTo(BigInteger.TWO.pow(128).subtract(BigInteger.ONE));
    assertThat(greatest.get("bignum")).isEqualTo(new BigDecimal(Double.MAX_VALUE).toBigInteger());
    assertThat(greatest.get("time_tz"))
        .isEqualTo(OffsetTime.of(LocalTime.MAX, ZoneOffset.of("-15:59:59")));
    assertThat(greatest.get("uuid")).isEqualTo(new UUID(-1, -1));
    assertThat(greatest.getString("bit")).isEqualTo("10101");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hugeint", "uhugeint", "bignum", "time_tz", "uuid", "bit"})
  void buildingStoresTheBytesThatDuckDbDoes(String name) {
    Column theirs = read("all_types_lossless").column(name);

    Column ours = columnFromValues(theirs.toList(Object.class), theirs.field());

    assertThat(ours.storage().toList(Object.class).toArray())
        .isEqualTo(theirs.storage().toList(Object.class).toArray());
  }

  @Test
  void infinitiesAreTheGreatestCountAndItsNegative() {
    Row row = read("all_types").row(1);
    Batch dates = read("all_types").column("date_array").batches().get(0).children().get(0);

    assertThat(dates.slice(1, 3).toLongArray())
        .containsExactly(Integer.MAX_VALUE, -Integer.MAX_VALUE);
    assertThat(((List<?>) row.get("timestamptz_array")).get(1))
        .isEqualTo(Instant.parse("+294247-01-10T04:00:54.775807Z"));
  }

  private static Table read(String name) {
    return tableFromIPC(Corpus.bytes("producers/duckdb/" + name + ".arrow"));
  }

  private static List<String> differences(Table table, String name) {
    List<List<String>> lines =
        new String(Corpus.bytes("producers/duckdb/" + name + ".tsv"), UTF_8)
            .lines()
            .map(line -> Stream.of(line.split("\t", -1)).map(DuckDbFilesTest::unescape).toList())
            .toList();
    assertThat(table.schema().names()).isEqualTo(lines.get(0));
    assertThat(table.numRows()).isEqualTo(lines.size() - 1);
    List<String> differences = new ArrayList<>();
    for (int row = 0; row < table.numRows(); row++) {
      for (int column = 0; column < table.numCols(); column++) {
        String text = DuckDbText.of(table.column(column).get(row));
        if (!Objects.equals(text, lines.get(row + 1).get(column))) {
          differences.add(lines.get(0).get(column) + ", row " + row + ": " + text);
        }
      }
    }
    return differences;
  }

  private static String unescape(String cell) {
    return cell.equals("\\N") ? null : cell.translateEscapes();
  }
}
