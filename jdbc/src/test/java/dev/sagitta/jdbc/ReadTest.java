package dev.sagitta.jdbc;

import static dev.sagitta.jdbc.Database.Product.DUCKDB;
import static dev.sagitta.jdbc.Database.Product.H2;
import static dev.sagitta.jdbc.Database.Product.POSTGRES;
import static dev.sagitta.jdbc.Database.Product.SQLITE;
import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.TimeUnit.MILLISECOND;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sagitta.error.SchemaException;
import dev.sagitta.jdbc.Database.Product;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.List;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ReadTest {
  private static final String ALL = "SELECT v FROM t";

  @Test
  void runsInAZoneWithDaylightSavingTime() {
    assertThat(TimeZone.getDefault().getID()).isIn("Europe/Oslo", "America/St_Johns");
  }

  static Stream<Arguments> chosenTypes() {
    return Stream.of(
        arguments(H2, "BIGINT", "7", int8(), "7"),
        arguments(H2, "VARCHAR", "'a'", dictionary(utf8()), "a"),
        arguments(H2, "DECFLOAT", "0.1", float64(), "0.1"),
        arguments(H2, "DECFLOAT", "1E+3", utf8(), "1000"),
        arguments(H2, "DOUBLE PRECISION", "2E23", utf8(), "2.0E23"),
        arguments(
            H2,
            "DOUBLE PRECISION ARRAY",
            "ARRAY[0.1, 2]",
            fixedSizeList(float32(), 2),
            "[0.1, 2.0]"),
        arguments(
            H2,
            "TIMESTAMP(9)",
            "'1000-01-02 03:04:05'",
            timestamp(MICROSECOND),
            "1000-01-02T03:04:05"),
        arguments(H2, "INTERVAL DAY", "INTERVAL '2' DAY", utf8(), "INTERVAL '2' DAY"),
        arguments(POSTGRES, "NUMERIC", "1.5", decimal(5, 2), "1.50"),
        arguments(POSTGRES, "NUMERIC", "'NaN'", float64(), "NaN"),
        arguments(POSTGRES, "INET", "'1.2.3.4'", utf8(), "1.2.3.4"),
        arguments(POSTGRES, "INET[]", "'{1.2.3.4}'", list(utf8()), "[1.2.3.4]"),
        arguments(
            POSTGRES,
            "INT[][]",
            "'{{1, 2}, {3, NULL}}'",
            list(list(int32())),
            "[[1, 2], [3, null]]"),
        arguments(POSTGRES, "TIMESTAMPTZ", "'2021-01-02 03:04+01'", utf8(), "2021-01-02T02:04Z"),
        arguments(DUCKDB, "TIMESTAMP", "'2021-03-28 02:30:00'", utf8(), "2021-03-28T02:30"),
        arguments(
            DUCKDB, "TIMESTAMP[]", "['2021-03-28 02:30:00']", utf8(), "['2021-03-28 02:30:00']"),
        arguments(DUCKDB, "DOUBLE", "'-infinity'", float64(), "-Infinity"),
        arguments(DUCKDB, "INTERVAL", "'2 days'", utf8(), "2 days"),
        arguments(SQLITE, "TEXT", "'2021-03-28'", date32(), "2021-03-28"),
        arguments(
            SQLITE, "TIMESTAMP", "1500", timestamp(MILLISECOND, "UTC"), "1970-01-01T00:00:01.500Z"),
        arguments(SQLITE, "MONEY", "1.5", decimal(5, 2), "1.50"),
        arguments(SQLITE, "INTEGER", "'seven'", utf8(), "seven"));
  }

  @ParameterizedTest
  @MethodSource("chosenTypes")
  void theCallerChoosesAColumnsType(
      Product product, String type, String expression, DataType chosen, String expected)
      throws SQLException {
    try (Database database = new Database(product)) {
      database.store(type, expression);

      Table table = database.read(ALL, JdbcOptions.defaults().withType("v", chosen));

      assertThat(table.column("v").type()).isEqualTo(chosen);
      assertThat(table.row(0).get("v")).hasToString(expected);
      assertThat(table.row(1).get("v")).isNull();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "H2 | INTERVAL DAY",
        "H2 | ROW(a INT) ARRAY",
        "DUCKDB | STRUCT(a INT)",
        "DUCKDB | MAP(INT, INT[])",
        "POSTGRES | MONEY",
        "POSTGRES | POINT",
        "POSTGRES | INET[]",
        "SQLITE | MONEY"
      })
  void aTypeThatArrowLacksIsRefusedByName(Product product, String type) throws SQLException {
    try (Database database = new Database(product)) {
      database.store(type, "NULL");

      assertThatThrownBy(() -> database.read(ALL))
          .isInstanceOf(SQLFeatureNotSupportedException.class)
          .hasMessageContainingAll("column \"v\"", "withType")
          .message()
          .containsIgnoringCase(type.split("\\W")[0]);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "H2 | DECFLOAT | 1E-39 | 1E-39",
        "H2 | TIMESTAMP(9) | '1000-01-02 03:04:05' | out of range",
        "POSTGRES | NUMERIC | 1E+38 | out of range",
        "POSTGRES | NUMERIC | 'NaN' | NaN",
        "POSTGRES | TEXT[] | '{{a}}' | more dimensions",
        "DUCKDB | TIME | '24:00:00' | the driver cannot read",
        "MARIADB | TIME | '25:30:00' | 25:30:00",
        "SQLITE | INTEGER | 'seven' | seven",
        "SQLITE | INTEGER | 1.5 | 1.5",
        "SQLITE | BOOLEAN | 2 | found 2",
        "SQLITE | DECIMAL(5, 2) | 1.005 | 1.005",
        "SQLITE | UUID | '1-2-3-4-5' | 1-2-3-4-5",
        "SQLITE | DATE | 'yesterday' | yesterday",
        "SQLITE | TIMESTAMP | 1600000000000 | unit is unknown",
        "SQLITE | TIMESTAMP | '2021-01-02 03:04:05Z' | time zone"
      })
  void aValueThatDoesNotFitIsRefusedWithItsPlace(
      Product product, String type, String expression, String problem) throws SQLException {
    try (Database database = new Database(product)) {
      database.store(type, "NULL");
      database.execute("INSERT INTO t VALUES (" + expression + ")");

      assertThatThrownBy(() -> database.read(ALL, JdbcOptions.defaults().withMaxBatchRows(2)))
          .isInstanceOf(SQLDataException.class)
          .hasMessageContainingAll("column \"v\", row 2", problem);
    }
  }

  @Test
  void aChosenTypeNeverCutsAValueAndAFailureLasts() throws SQLException {
    try (Database database = new Database(H2);
        Statement statement = database.connection.createStatement();
        ResultSet result = statement.executeQuery("SELECT * FROM (VALUES 1.5, 2) t(v)")) {
      ResultBatches batches = Jdbc.batches(result, JdbcOptions.defaults().withType("v", int32()));

      assertThatThrownBy(batches::read).hasMessageContaining("1.5");
      assertThatThrownBy(batches::read).hasMessageContaining("1.5");
    }
  }

  @Test
  void aNumberBeyondAChosenFloatTypeDoesNotBecomeInfinite() throws SQLException {
    try (Database database = new Database(H2)) {
      database.store("DECFLOAT", "1E+400");

      for (DataType type : List.of(float32(), float64())) {
        assertThatThrownBy(() -> database.read(ALL, JdbcOptions.defaults().withType("v", type)))
            .isInstanceOf(SQLDataException.class)
            .hasMessageContainingAll("row 0", "1E+400");
      }
    }
  }

  @Test
  void optionsAreChecked() throws SQLException {
    try (Database database = new Database(H2)) {
      database.store("INT", "1");
      JdbcOptions options = JdbcOptions.defaults();

      assertThatThrownBy(() -> database.read(ALL, options.withType("V", int8())))
          .isInstanceOf(SchemaException.class)
          .hasMessageContainingAll("\"V\"", "[v]");
      assertThatThrownBy(
              () -> database.read(ALL, options.withField(field("v", int8()).withNullable(false))))
          .hasMessageContaining("row 1");
      assertThatThrownBy(() -> options.withMaxBatchRows(0))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"H2", "DUCKDB"})
  void arraysNest(Product product) throws SQLException {
    try (Database database = new Database(product)) {
      database.store(
          product == H2 ? "INT ARRAY[2] ARRAY" : "INT[2][]", "ARRAY[ARRAY[1, NULL], NULL]");

      Table table = database.read(ALL);

      assertThat(table.column("v").type()).isEqualTo(list(list(int32())));
      assertThat(table.row(0).get("v")).hasToString("[[1, null], null]");
    }
  }

  @ParameterizedTest
  @EnumSource
  void anOuterJoinFillsAColumnThatIsNotNullWithNulls(Product product) throws SQLException {
    try (Database database = new Database(product)) {
      database.execute("CREATE TABLE t (v BIGINT NOT NULL)");
      database.execute("INSERT INTO t VALUES (1)");

      Table table = database.read("SELECT a.v AS x, b.v AS x FROM t a LEFT JOIN t b ON a.v < b.v");

      assertThat(table.schema().names()).containsExactly("x", "x");
      assertThat(table.row(0).toMap().values()).containsExactly(1L, null);
    }
  }

  /** The result has 300 MB, and the heap has 128. */
  @ParameterizedTest
  @EnumSource(names = ".*_BINARY", mode = EnumSource.Mode.MATCH_NONE)
  void aResultLargerThanTheHeapComesInBatches(Product product) throws SQLException {
    String sql =
        switch (product) {
          case H2 -> "SELECT \"X\", repeat('x', 3000) FROM system_range(1, 100000)";
          case MARIADB, MYSQL ->
              "SELECT CAST(seq AS SIGNED), repeat('x', 3000) FROM seq_1_to_100000";
          case SQLITE ->
              "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 100000)"
                  + " SELECT i, printf('%.3000c', 'x') FROM n";
          default -> "SELECT i, repeat('x', 3000) FROM generate_series(1, 100000) t(i)";
        };
    try (Database database = new Database(product);
        Statement statement = database.connection.createStatement()) {
      database.connection.setAutoCommit(false);
      Jdbc.enableStreaming(statement);
      ResultBatches batches = Jdbc.batches(statement.executeQuery(sql));
      long rows = 0;

      for (RecordBatch batch = batches.read(); batch != null; batch = batches.read()) {
        assertThat(batch.row(0).getLong(0)).isEqualTo(rows + 1);
        assertThat(batch.row(batch.numRows() - 1).getString(1)).hasSize(3000);
        rows += batch.numRows();
      }

      assertThat(rows).isEqualTo(100_000);
      assertThat(batches.read()).isNull();
    }
  }

  @ParameterizedTest
  @CsvSource({"0, '[]'", "4, '[2, 2]'", "5, '[2, 2, 1]'"})
  void batchesHaveTheChosenSize(int rows, String sizes) throws SQLException {
    try (Database database = new Database(DUCKDB)) {
      Table table =
          database.read("FROM range(" + rows + ")", JdbcOptions.defaults().withMaxBatchRows(2));

      assertThat(table.batches().stream().map(RecordBatch::numRows).toList()).hasToString(sizes);
      assertThat(table.schema().names()).isEqualTo(List.of("range"));
    }
  }
}
