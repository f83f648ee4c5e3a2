package dev.sagitta.jdbc;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.jdbc.Database.Product.H2;
import static java.sql.Types.VARCHAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sagitta.table.Table;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Drivers for which no server runs here. H2 plays each, behind that driver's name and codes. */
class OtherDriverTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "TRUE | true | bool | true",
        "CAST(-1 AS TINYINT) | true | int8 | -1",
        "CAST(1 AS TINYINT) | false | uint8 | 1",
        "CAST(1 AS INTEGER) | false | uint32 | 1",
        "CAST(1 AS BIGINT) | false | uint64 | 1",
        "CAST(0.1 AS REAL) | true | float32 | 0.1",
        "CAST(1.5 AS DECIMAL(5, 2)) | true | decimal128(5, 2) | 1.50",
        "CAST('a' AS CLOB) | false | utf8 | a",
        "DATE '1582-10-10' | false | date32 | 1582-10-10",
        "CAST('2021-03-28 02:30:00' AS TIMESTAMP) | false | timestamp[us] | 2021-03-28T02:30",
        "TIMESTAMP WITH TIME ZONE '2021-10-31 00:30:00Z' | false | timestamp[ns, UTC] | 2021-10-31T00:30:00Z"
      })
  void theCodeAndTheSignDecide(String expression, boolean signed, String type, String value)
      throws SQLException {
    try (Database database = new Database(H2);
        Statement statement = database.connection.createStatement();
        ResultSet real = statement.executeQuery("SELECT " + expression)) {
      ResultSetMetaData metadata =
          overriding(ResultSetMetaData.class, real.getMetaData(), Map.of("isSigned", () -> signed));

      Table table =
          Jdbc.read(
              overriding(
                  ResultSet.class,
                  real,
                  Map.of("getStatement", () -> null, "getMetaData", () -> metadata)));

      assertThat(table.column(0).type()).hasToString(type);
      assertThat(table.row(0).get(0)).hasToString(value);
    }
  }

  @Test
  void aDriversUncheckedFailureIsNotFollowedByTheRemainingRows() throws SQLException {
    try (Database database = new Database(H2);
        Statement statement = database.connection.createStatement();
        ResultSet real = statement.executeQuery("VALUES 1, 2")) {
      Supplier<Object> failing =
          () -> {
            throw new IllegalStateException("broken");
          };
      ResultBatches batches =
          Jdbc.batches(overriding(ResultSet.class, real, Map.of("getInt", failing)));

      assertThatThrownBy(batches::read).hasMessage("broken");
      assertThatThrownBy(batches::read).hasMessageContainingAll("an earlier read failed", "broken");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "TIME '01:30:00', 25:30:00",
    "CAST(NULL AS DATE), 0000-00-00",
    "TRUE, 5",
    "CAST('2021-03-28 03:30:00' AS TIMESTAMP), 2021-03-28 02:30:00"
  })
  void aValueThatAnUnknownDriverBendsIsRefused(String expression, String text) throws SQLException {
    try (Database database = new Database(H2);
        Statement statement = database.connection.createStatement();
        ResultSet real = statement.executeQuery("SELECT " + expression + " AS v")) {
      ResultSet bent =
          overriding(
              ResultSet.class, real, Map.of("getStatement", () -> null, "getString", () -> text));

      assertThatThrownBy(() -> Jdbc.read(bent))
          .isInstanceOf(SQLException.class)
          .hasMessageContainingAll("column \"v\", row 0", text);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "Microsoft SQL Server | -155 | TIMESTAMP WITH TIME ZONE '2021-01-02 03:04:05.1234567+01' | 2021-01-02T02:04:05.123456700Z",
        "Microsoft SQL Server | 93 | CAST('9999-12-31 23:59:59.999999' AS TIMESTAMP(6)) | 9999-12-31T23:59:59.999999",
        "Oracle | -101 | TIMESTAMP WITH TIME ZONE '2021-01-02 03:04:05+01' | 2021-01-02T02:04:05Z",
        "Oracle | -102 | TIMESTAMP WITH TIME ZONE '2021-01-02 03:04:05+01' | 2021-01-02T02:04:05Z",
        "Oracle | 100 | CAST(0.1 AS REAL) | 0.1",
        "Oracle | 101 | CAST('NaN' AS DOUBLE PRECISION) | NaN"
      })
  void aVendorsOwnCodesAreRead(String product, int code, String expression, String value)
      throws SQLException {
    try (Database database = new Database(H2);
        Statement statement = database.connection.createStatement();
        ResultSet real = statement.executeQuery("SELECT " + expression)) {
      Connection connection = named(product, database.connection);
      Statement disguised =
          overriding(Statement.class, statement, Map.of("getConnection", () -> connection));
      ResultSetMetaData metadata =
          overriding(
              ResultSetMetaData.class, real.getMetaData(), Map.of("getColumnType", () -> code));
      ResultSet result =
          overriding(
              ResultSet.class,
              real,
              Map.of("getStatement", () -> disguised, "getMetaData", () -> metadata));

      assertThat(Jdbc.read(result).row(0).get(0)).hasToString(value);
    }
  }

  static Stream<Arguments> parameters() {
    String sqlServer = "Microsoft SQL Server";
    UUID id = new UUID(1, 2);
    Instant instant = Instant.parse("2021-03-28T02:30:00.000001Z");
    return Stream.of(
        arguments(sqlServer, LocalTime.of(1, 2, 3, 123_456_700), "[01:02:03.1234567]", VARCHAR),
        arguments(sqlServer, LocalDate.of(1582, 10, 10), "[15821010]", VARCHAR),
        arguments(
            sqlServer, LocalDateTime.of(2021, 3, 28, 2, 30), "[2021-03-28T02:30:00]", VARCHAR),
        arguments(sqlServer, instant, "[2021-03-28T02:30:00.000001Z]", VARCHAR),
        arguments(sqlServer, id, "[" + id + "]", VARCHAR),
        arguments("Oracle", Double.NaN, "[NaN, 101]", Types.DOUBLE),
        arguments("Oracle", id, "[" + id + "]", VARCHAR),
        arguments("Other", instant, "[2021-03-28 02:30:00.000001+00:00]", VARCHAR),
        arguments("Other", id, "[" + id + "]", VARCHAR));
  }

  @ParameterizedTest
  @MethodSource("parameters")
  void aValueAndANullAreBoundAsTheDriverNeeds(
      String product, Object value, String arguments, int nullCode) throws SQLException {
    List<List<Object>> calls = bind(product, value);

    assertThat(calls).map(Object::toString).containsExactly(arguments, "[" + nullCode + "]");
    assertThat(calls.get(0).get(0)).isInstanceOfAny(String.class, Double.class);
  }

  @Test
  void whatAVendorWouldChangeIsRefused() {
    assertThatThrownBy(() -> bind("Oracle", "")).hasMessageContaining("as null");
    assertThatThrownBy(() -> bind("Microsoft SQL Server", LocalTime.ofNanoOfDay(1)))
        .hasMessageContaining("would round");
  }

  /** Writes a value and a null, and returns what each setter got after the position. */
  private static List<List<Object>> bind(String product, Object value) throws SQLException {
    List<List<Object>> calls = new ArrayList<>();
    try (Database database = new Database(H2);
        PreparedStatement real = database.connection.prepareStatement("SELECT ?")) {
      Connection connection = named(product, database.connection);
      Object recording =
          Proxy.newProxyInstance(
              OtherDriverTest.class.getClassLoader(),
              new Class<?>[] {PreparedStatement.class},
              (proxy, method, arguments) -> {
                if (method.getName().startsWith("set")) {
                  calls.add(Arrays.asList(arguments).subList(1, arguments.length));
                }
                return switch (method.getName()) {
                  case "getConnection" -> connection;
                  case "getParameterMetaData" -> real.getParameterMetaData();
                  default -> null;
                };
              });
      Jdbc.write(
          (PreparedStatement) recording,
          tableBuilder().column("v", Arrays.asList(value, null)).build());
    }
    return calls;
  }

  private static Connection named(String product, Connection real) throws SQLException {
    DatabaseMetaData metadata =
        overriding(
            DatabaseMetaData.class,
            real.getMetaData(),
            Map.of("getDatabaseProductName", () -> product));
    return overriding(Connection.class, real, Map.of("getMetaData", () -> metadata));
  }

  private static <T> T overriding(Class<T> type, T real, Map<String, Supplier<Object>> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            OtherDriverTest.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                answers.containsKey(method.getName())
                    ? answers.get(method.getName()).get()
                    : method.invoke(real, arguments)));
  }
}
