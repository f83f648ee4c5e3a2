package dev.sagitta.duckdb;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sagitta.cdata.BatchStream;
import dev.sagitta.table.Table;
import dev.sagitta.testing.DuckDbText;
import dev.sagitta.type.ListType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds each cell of {@code test_all_types()} to DuckDB's own text, in each way of exporting it.
 */
class AllTypesTest {

  private static Database database;
  private Map<String, List<String>> truth;

  @BeforeAll
  static void open() throws SQLException {
    database = new Database();
    database.execute("CREATE TABLE everything AS FROM test_all_types()");
  }

  @AfterAll
  static void close() throws SQLException {
    database.close();
  }

  static List<Arguments> modes() {
    List<Arguments> modes = new ArrayList<>();
    for (boolean lossless : List.of(false, true)) {
      for (String version : List.of("1.0", "1.1", "1.2", "1.3", "1.4", "1.5")) {
        modes.add(arguments(lossless, version, false, false));
      }
      modes.add(arguments(lossless, "1.0", true, false));
      modes.add(arguments(lossless, "1.4", false, true));
      modes.add(arguments(lossless, "1.5", true, true));
    }
    return modes;
  }

  @ParameterizedTest(name = "lossless {0}, version {1}, large buffers {2}, views {3}")
  @MethodSource("modes")
  void everyCellAgreesAndComesBackUnchanged(
      boolean lossless, String version, boolean large, boolean views) throws SQLException {
    database.execute(
        """
        SET arrow_lossless_conversion = %s; SET arrow_output_version = '%s';
        SET arrow_large_buffer_size = %s; SET produce_arrow_string_view = %4$s;
        SET arrow_output_list_view = %4$s"""
            .formatted(lossless, version, large, views));
    List<String> refused = new ArrayList<>(lossless ? List.of() : List.of("time_tz"));
    if (Database.is("1.4") && version.compareTo("1.4") >= 0) {
      // It declares one layout for these and sends another.
      refused.addAll(lossless ? List.of("bignum", "bit") : List.of("bignum"));
      refused.addAll(views ? List.of("small_enum", "medium_enum", "large_enum") : List.of());
      refused.addAll(views && !lossless ? List.of("uuid") : List.of());
    }
    for (String column : refused) {
      assertThatThrownBy(() -> database.read("SELECT " + column + " FROM everything"))
          .hasMessageContaining("column \"" + column + "\"");
    }
    String columns = refused.isEmpty() ? "*" : "* EXCLUDE (" + String.join(", ", refused) + ")";
    database.execute("CREATE OR REPLACE VIEW original AS SELECT " + columns + " FROM everything");
    truth = texts("original");

    Table table = database.read("FROM original");

    table.validate();
    assertThat(table.schema().names())
        .hasSizeGreaterThan(45)
        .containsExactlyElementsOf(truth.keySet());
    assertThat(table.column("varchar").type())
        .isEqualTo(views ? utf8View() : large ? largeUtf8() : utf8());
    assertThat(((ListType) table.column("int_array").type()).layout())
        .matches(layout -> layout.isLarge() == large && layout.isView() == views);
    assertThat(differing(texts(table))).isEmpty();
    try (ResultSet result = database.query("FROM original");
        BatchStream batches = DuckDb.batches(result)) {
      assertThat(texts(batches.read().toTable())).isEqualTo(texts(table));
    }

    DuckDb.register(database.connection, "returned", tableFromIPC(tableToIPC(table)));

    assertThat(texts(database.read("FROM returned"))).isEqualTo(texts(table));
    // DuckDB cannot spell the least HUGEINT once it is a DECIMAL.
    Map<String, List<String>> returned =
        texts(lossless ? "returned" : "(SELECT * EXCLUDE hugeint FROM returned)");
    if (lossless) {
      assertThat(typesBesideEnums("returned")).isEqualTo(typesBesideEnums("original"));
    } else {
      returned.put("hugeint", truth.get("hugeint"));
    }
    assertThat(differing(returned)).isEmpty();
  }

  private static List<String> typesBesideEnums(String table) throws SQLException {
    return database.strings(
        "SELECT column_type FROM (DESCRIBE %s) WHERE column_name !~ '.*enum|tuple'"
            .formatted(table));
  }

  private Map<String, List<String>> differing(Map<String, List<String>> found) {
    Map<String, List<String>> differing = new TreeMap<>();
    truth.forEach(
        (name, expected) -> {
          if (!expected.equals(found.get(name))) {
            differing.put(name, List.of("expected " + expected, "found " + found.get(name)));
          }
        });
    return differing;
  }

  private static Map<String, List<String>> texts(Table table) {
    Map<String, List<String>> texts = new LinkedHashMap<>();
    for (String name : table.schema().names()) {
      texts.put(
          name, table.column(name).toList(Object.class).stream().map(DuckDbText::of).toList());
    }
    return texts;
  }

  /** Returns expressions for the columns whose usual text cannot be compared. */
  private static String respelled() {
    // DuckDB's text for the last instant can be a millisecond off.
    return "make_timestamp(epoch_us(timestamp_tz)) || '+00' AS timestamp_tz"
        + (Database.is("1.4") ? "" : ", ST_AsWKB(geometry) AS geometry")
        + (Database.is("2.0") ? ", tuple::STRUCT(element1 INT, element2 VARCHAR) AS tuple" : "");
  }

  private static Map<String, List<String>> texts(String table) throws SQLException {
    Map<String, List<String>> texts = new LinkedHashMap<>();
    String sql =
        "SELECT COLUMNS(*)::VARCHAR FROM (SELECT * REPLACE (%s) FROM %s)"
            .formatted(respelled(), table);
    try (ResultSet result = database.query(sql)) {
      while (result.next()) {
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          texts
              .computeIfAbsent(result.getMetaData().getColumnLabel(i), name -> new ArrayList<>())
              .add(result.getString(i));
        }
      }
    }
    return texts;
  }
}
