package dev.sagitta.duckdb;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.decimal128;
import static dev.sagitta.type.Types.decimal256;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.build.Buffers;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Corpus;
import dev.sagitta.testing.DuckDbText;
import dev.sagitta.type.Field;
import dev.sagitta.type.TimeUnit;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegisterTest extends WithDatabase {
  private final Table sales =
      tableBuilder()
          .column("city", List.of("Oslo", "Lima", "Oslo"), dictionary(utf8()))
          .column("amount", new long[] {1, 20, 300})
          .build();

  @Test
  void sqlGroupsAndJoinsATableAgainAndAgain() throws SQLException {
    DuckDb.register(database.connection, "sales", sales);

    for (int i = 0; i < 3; i++) {
      assertThat(
              database.strings("SELECT city || sum(amount) FROM sales GROUP BY city ORDER BY city"))
          .containsExactly("Lima20", "Oslo301");
      assertThat(database.strings("SELECT count(*) FROM sales a JOIN sales b USING (city)"))
          .containsExactly("5");
    }
  }

  @Test
  void aNameIsTakenAsItIsAndCanBeUsedAgain() throws SQLException {
    DuckDb.register(database.connection, "a.\"b\"; --", sales);
    DuckDb.register(database.connection, "a.\"b\"; --", sales.slice(1, 2));

    assertThat(database.strings("SELECT city FROM \"a.\"\"b\"\"; --\"")).containsExactly("Lima");
    assertThat(database.strings("SHOW TABLES")).containsExactly("a.\"b\"; --");
  }

  @Test
  void manyBatchesKeepTheirOrderAndTheirOwnDictionaries() throws SQLException {
    List<RecordBatch> batches = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (int batch = 0; batch < 50; batch++) {
      List<String> names = new ArrayList<>();
      for (int row = 0; row < 3000; row++) {
        names.add(row % 7 == 0 ? null : batch + "/" + row % 5);
      }
      batches.addAll(tableBuilder().column("name", names, dictionary(utf8())).build().batches());
      expected.addAll(names);
    }

    DuckDb.register(database.connection, "t", Table.of(batches.get(0).schema(), batches));

    assertThat(database.strings("FROM t")).isEqualTo(expected);
  }

  @Test
  void anEmptyTableHasItsColumns() throws SQLException {
    DuckDb.register(database.connection, "t", Table.of(sales.schema(), List.of()));

    assertThat(database.strings("SELECT count(amount) FROM t")).containsExactly("0");
  }

  @Test
  void aRollbackLeavesNothingBehind() throws SQLException {
    database.connection.setAutoCommit(false);
    DuckDb.register(database.connection, "sales", sales);
    assertThat(database.strings("SHOW TABLES")).containsExactly("sales");

    database.connection.rollback();

    assertThat(database.strings("SHOW TABLES")).isEmpty();
  }

  @Test
  void worksOnADatabaseThatIsReadOnly(@TempDir Path directory) throws SQLException {
    String url = Database.URL + directory.resolve("file.db");
    DriverManager.getConnection(url, Database.offline()).close();
    try (Connection readOnly =
        DriverManager.getConnection(url, Database.offline("duckdb.read_only=true"))) {
      DuckDb.register(readOnly, "sales", sales);

      assertThat(DuckDb.read(readOnly.createStatement().executeQuery("FROM sales")).numRows())
          .isEqualTo(3);
    }
  }

  @Test
  void aMalformedTableOrAnUnknownTypeIsAnErrorAndLeavesNothingBehind() throws SQLException {
    Field field = field("x", dictionary(utf8(), int8()));
    Batch outside = columnFromValues(List.of(100), int8()).batches().get(0);
    Batch values = sales.column("city").batches().get(0).dictionary();
    Column malformed =
        Column.of(field, List.of(Buffers.wrapDictionary(field, outside, values, List.of())));
    Table wide = tableBuilder().column("x", List.of(BigDecimal.ONE), decimal256(70, 0)).build();

    assertThatThrownBy(
            () -> DuckDb.register(database.connection, "t", Table.of(List.of(malformed))))
        .isInstanceOf(SQLException.class)
        .hasMessageContaining("index 100 at row 0 is outside the dictionary");
    assertThatThrownBy(() -> DuckDb.register(database.connection, "t", wide))
        .isInstanceOf(SQLException.class);
    assertThat(database.strings("SHOW TABLES")).isEmpty();
  }

  @Test
  void garbageUnderANullStructDoesNotReachDuckDb() throws SQLException {
    Field text = field("v", utf8View());
    // The second view claims 99 bytes of buffer 7, which does not exist.
    ByteBuffer views = integers(1, 'a', 0, 0, 99, 0, 7, 0, 1, 'c', 0, 0);
    Batch texts = Buffers.wrap(text, 3, 0, List.of(integers(), views), List.of(), List.of());
    Field code = field("d", dictionary(utf8()));
    Batch indices = columnFromValues(List.of(0, 1_000_000, 1), int32()).batches().get(0);
    Batch cities = sales.column("city").batches().get(0).dictionary();
    Batch codes = Buffers.wrapDictionary(code, indices, cities, List.of());
    Field parent = field("c", struct(text, code));
    Batch structs =
        Buffers.wrap(parent, 3, 1, List.of(integers(0b101)), List.of(texts, codes), List.of());

    DuckDb.register(
        database.connection, "t", Table.of(List.of(Column.of(parent, List.of(structs)))));

    assertThat(database.strings("SELECT c.v || c.d FROM t"))
        .containsExactly("aOslo", null, "cLima");
  }

  private static ByteBuffer integers(int... values) {
    ByteBuffer buffer = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    buffer.asIntBuffer().put(values);
    return buffer;
  }

  @Test
  void aFileWithAHiddenViewOfAMissingBufferArrivesAsItsValues() throws SQLException {
    Table table = tableFromIPC(Corpus.bytes("reports/hidden-view.arrow"));

    DuckDb.register(database.connection, "t", table);

    assertThat(texts(database.read("FROM t").column("c")))
        .isNotEmpty()
        .isEqualTo(texts(table.column("c")));
  }

  @ParameterizedTest
  @CsvSource({
    "interval, 1, days and milliseconds",
    "interval_mdn, 0, fractions of a microsecond",
    "duration, 3, fractions of a microsecond"
  })
  void refusesWhatDuckDbWouldChange(String file, int column, String reason) {
    Table table =
        tableFromIPC(Corpus.bytes("arrow-testing/cpp-21.0.0/generated_" + file + ".stream"));

    assertThatThrownBy(() -> DuckDb.register(database.connection, "t", table.select(column)))
        .isInstanceOf(SQLException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"list_view", "nested_dictionary", "union", "run_end_encoded"})
  void layoutsThatDuckDbMisreadsArriveAsTheirValues(String file) throws SQLException {
    Table table =
        tableFromIPC(Corpus.bytes("arrow-testing/cpp-21.0.0/generated_" + file + ".stream"));

    DuckDb.register(database.connection, "t", table);

    Table arrived = database.read("FROM t");
    for (int i = 0; i < table.numCols(); i++) {
      assertThat(texts(arrived.column(i))).isNotEmpty().isEqualTo(texts(table.column(i)));
    }
  }

  private static List<String> texts(Column column) {
    return column.toList(Object.class).stream().map(DuckDbText::of).toList();
  }

  @ParameterizedTest
  @CsvSource({"4, 32767", "9, 2147483647", "18, 9223372036854775807"})
  void aDecimalBeyondItsPrecisionIsKeptWhileItsBitsFit(int precision, BigDecimal greatest)
      throws SQLException {
    DuckDb.register(database.connection, "t", decimal(greatest, precision));

    assertThat(database.read("FROM t").row(0).get(0)).isEqualTo(greatest);
    Table beyond = decimal(greatest.add(BigDecimal.ONE), precision);
    assertThatThrownBy(() -> DuckDb.register(database.connection, "t", beyond))
        .isInstanceOf(SQLException.class)
        .hasMessageContainingAll("column \"x\"", "bits");
  }

  /** Builders refuse a value beyond its precision, so this declares a wider type's buffers anew. */
  private static Table decimal(BigDecimal value, int precision) {
    Batch wide = columnFromValues(List.of(value), decimal128(38, 0)).batches().get(0);
    Field field = field("x", decimal128(precision, 0));
    Batch narrow = Buffers.wrap(field, 1, 0, wide.buffers(), List.of(), List.of());
    return Table.of(List.of(Column.of(field, List.of(narrow))));
  }

  @Test
  void aDateInMillisecondsKeepsItsDayOrIsRefused() throws SQLException {
    DuckDb.register(database.connection, "t", dates(-1, 1, -86_400_000));

    assertThat(database.strings("FROM t"))
        .containsExactly("1969-12-31", "1970-01-01", "1969-12-31");
    assertThatThrownBy(() -> DuckDb.register(database.connection, "t", dates(86_400_000L << 31)))
        .isInstanceOf(SQLException.class)
        .hasMessageContaining("count of days");
  }

  private static Table dates(long... millis) {
    Batch counts = tableBuilder().column("x", millis).build().column(0).batches().get(0);
    Field field = field("x", date64());
    Batch dates = Buffers.wrap(field, millis.length, 0, counts.buffers(), List.of(), List.of());
    return Table.of(List.of(Column.of(field, List.of(dates))));
  }

  @Test
  void nanosecondsWithAZoneAreKeptOrRefused() throws SQLException {
    Table table =
        tableBuilder()
            .column("t", new long[] {1001}, timestamp(TimeUnit.NANOSECOND, "UTC"))
            .build();

    if (Database.is("2.0")) {
      DuckDb.register(database.connection, "t", table);
      assertThat(database.read("FROM t").row(0).get(0)).isEqualTo(table.row(0).get(0));
    } else {
      assertThatThrownBy(() -> DuckDb.register(database.connection, "t", table))
          .hasMessageContaining("fractions of a microsecond");
    }
  }
}
