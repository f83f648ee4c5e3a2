package dev.sagitta.jdbc;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.jdbc.Database.Product.H2;
import static dev.sagitta.jdbc.Database.Product.SQLITE;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.float16;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.utf8View;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.build.BuildOptions;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.jdbc.Database.Product;
import dev.sagitta.table.Table;
import dev.sagitta.type.Field;
import dev.sagitta.type.Types;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.BatchUpdateException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@link TypesTest} writes each type. These are the tests of everything else. */
class WriteTest {
  private static final String INSERT = "INSERT INTO t VALUES (?)";

  @ParameterizedTest
  @EnumSource
  void everyRowIsSentWhateverTheBatches(Product product) throws SQLException {
    long[] numbers = LongStream.range(0, 2500).toArray();
    try (Database database = new Database(product)) {
      database.execute("CREATE TABLE t (v BIGINT)");

      database.write(INSERT, tableBuilder().column("v", numbers).build().rechunk(700));
      database.write(INSERT, tableBuilder().column("v", new long[0]).build());

      assertThat(database.read("SELECT v FROM t ORDER BY v").column(0).toLongArray())
          .isEqualTo(numbers);
    }
  }

  @ParameterizedTest
  @EnumSource
  void encodedColumnsAreSentAsTheirValues(Product product) throws SQLException {
    LocalDate day = LocalDate.of(2021, 3, 28);
    Table table =
        tableBuilder()
            .column("a", Arrays.asList("x", null), dictionary(utf8View()))
            .column("b", Arrays.asList(7, null), runEndEncoded(int64()))
            .column("c", Arrays.asList(1.5, null), float16())
            .column("d", Arrays.asList(day, null), dictionary(date64()))
            .column("e", Arrays.asList(null, null))
            .build();
    try (Database database = new Database(product)) {
      database.execute("CREATE TABLE t (a TEXT, b BIGINT, c DOUBLE PRECISION, d DATE, e INT)");

      database.write("INSERT INTO t VALUES (?, ?, ?, ?, ?)", table);

      Table back = database.read("SELECT * FROM t");
      assertThat(back.row(0).toMap().values()).containsExactly("x", 7L, 1.5, day, null);
      assertThat(back.row(1).toMap().values()).containsOnlyNulls();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aMissingColumnIsNotSentAsNull(Product product) throws SQLException {
    try (Database database = new Database(product)) {
      database.execute("CREATE TABLE t (a INT, b INT)");
      Table table = tableBuilder().column("a", new int[] {1}).build();

      assertThatThrownBy(() -> database.write("INSERT INTO t VALUES (?, ?)", table))
          .hasMessage("expected a parameter for each of the columns [a], found 2");
    }
  }

  @Test
  void aTypeThatCannotBeBoundIsRefusedByName() throws SQLException {
    try (Database database = new Database(SQLITE)) {
      database.execute("CREATE TABLE t (v)");
      for (Object value : List.of(Duration.ZERO, Map.of("a", 1), List.of(1))) {
        Table table = tableBuilder().column("odd", List.of(value)).build();

        assertThatThrownBy(() -> database.write(INSERT, table))
            .isInstanceOf(SQLFeatureNotSupportedException.class)
            .hasMessageStartingWith("column \"odd\": " + table.column(0).type());
      }
    }
  }

  @Test
  void aRefusedValueLeavesTheEarlierBatchesAndNoWaitingRows() throws SQLException {
    Table table = tableBuilder().column("v", new double[] {1, 2, 3, Double.NaN}).build();
    try (Database database = new Database(SQLITE)) {
      database.execute("CREATE TABLE t (v REAL)");
      try (PreparedStatement statement = database.connection.prepareStatement(INSERT)) {
        assertThatThrownBy(() -> Jdbc.write(statement, table, 2))
            .hasMessage("column \"v\", row 3: SQLite would store NaN as null");

        Jdbc.write(statement, table.head(1));
      }

      assertThat(database.read("SELECT v FROM t").column(0).toDoubleArray())
          .containsExactly(1, 2, 1);
    }
  }

  @Test
  void aResultOrAReaderIsWrittenBatchByBatch() throws SQLException, IOException {
    long[] numbers = LongStream.range(0, 2500).toArray();
    byte[] bytes = tableToIPC(tableBuilder().column("v", numbers).build().rechunk(700));
    try (Database first = new Database(H2);
        Database second = new Database(SQLITE)) {
      first.execute("CREATE TABLE t (v BIGINT)");
      second.execute("CREATE TABLE t (v BIGINT)");
      try (PreparedStatement insert = first.connection.prepareStatement(INSERT);
          BatchReader reader =
              BatchReader.open(bytes, ReadOptions.defaults().withMemoryReuse(true))) {
        Jdbc.write(insert, reader);
      }
      try (PreparedStatement insert = second.connection.prepareStatement(INSERT);
          PreparedStatement query = first.connection.prepareStatement("SELECT v FROM t");
          ResultSet result = query.executeQuery()) {
        Jdbc.write(insert, Jdbc.batches(result, JdbcOptions.defaults().withMaxBatchRows(300)), 500);
      }

      assertThat(second.read("SELECT v FROM t ORDER BY v").column(0).toLongArray())
          .isEqualTo(numbers);
    }
  }

  @Test
  void anotherVendorsTypeWithOneOfDuckDbsNamesIsSentAsItsBytes() throws SQLException {
    byte[] bits = {5, -3};
    String parameters = "{\"type_name\":\"bit\",\"vendor_name\":\"PostgreSQL\"}";
    Field field =
        new Field(
            "v",
            Types.list(
                new Field("item", Types.binary()).withExtension("arrow.opaque", parameters)));
    Table table =
        tableBuilder(BuildOptions.defaults().withField(field))
            .column("v", List.of(List.of(bits)))
            .build();
    try (Database database = new Database(H2)) {
      database.execute("CREATE TABLE t (v VARBINARY ARRAY)");
      database.write(INSERT, table);

      assertThat(database.read("SELECT v[1] FROM t").column(0).get(0)).isEqualTo(bits);
    }
  }

  @Test
  void theDatabasesRefusalComesThrough() throws SQLException {
    try (Database database = new Database(H2)) {
      database.execute("CREATE TABLE t (v INT PRIMARY KEY)");
      Table twice = tableBuilder().column("v", new int[] {1, 1}).build();

      assertThatThrownBy(() -> database.write(INSERT, twice))
          .isInstanceOf(BatchUpdateException.class);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRES", "MARIADB", "MYSQL"})
  void nanosecondsThatNoColumnHoldsAreRefused(Product product) throws SQLException {
    try (Database database = new Database(product)) {
      database.execute("CREATE TABLE t (v TIME(6))");
      for (LocalTime time : List.of(LocalTime.of(1, 2, 3, 4), LocalTime.MAX.minusNanos(1))) {
        Table table = tableBuilder().column("v", List.of(time)).build();
        assertThatThrownBy(() -> database.write(INSERT, table))
            .hasMessageContainingAll("column \"v\", row 0", "would round");
      }
    }
  }

  @Test
  void sqliteGetsOnlyNumbersThatItKeeps() throws SQLException {
    try (Database database = new Database(SQLITE)) {
      database.execute("CREATE TABLE t (v DECIMAL(38, 10))");
      List<BigDecimal> kept =
          Stream.of("12345.0123456789", "9223372036854775807.0000000000", "-1.0000000000")
              .map(BigDecimal::new)
              .toList();
      database.write(INSERT, tableBuilder().column("v", kept, Types.decimal(38, 10)).build());
      assertThat(database.read("SELECT v FROM t").column(0).toList(BigDecimal.class))
          .isEqualTo(kept);

      for (Table rounded :
          List.of(
              tableBuilder().column("v", List.of(new BigDecimal("1234567.0123456789"))).build(),
              tableBuilder()
                  .column("v", List.of(new BigInteger("18446744073709551615")), Types.uint64())
                  .build())) {
        assertThatThrownBy(() -> database.write(INSERT, rounded))
            .hasMessageContainingAll("column \"v\", row 0", "would round", "TEXT");
      }
    }
  }
}
