package dev.sagitta.jdbc;

import static dev.sagitta.jdbc.Database.Product.H2;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.table.Table;
import java.lang.reflect.Proxy;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An unknown driver is read by JDBC's codes alone. H2 plays one, by hiding what it is. */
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
