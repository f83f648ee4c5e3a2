package dev.sagitta.duckdb;

import static dev.sagitta.Arrow.tableBuilder;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.sagitta.table.Table;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How long a registered table lasts, and which names it may take. */
class RegistrationTest extends WithDatabase {
  private final Table table = tableBuilder().column("x", new int[] {1}).build();

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theNextBorrowerOfAConnectionFindsNoTable(boolean autoCommit) throws SQLException {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(Database.URL);
    config.setDataSourceProperties(Database.offline());
    config.setMaximumPoolSize(1);
    config.setAutoCommit(autoCommit);
    try (HikariDataSource pool = new HikariDataSource(config)) {
      try (Connection first = pool.getConnection();
          Registration registered = DuckDb.register(first, "it's", table)) {
        assertThat(registered.name()).isEqualTo("it's");
        assertThat(tables(first)).isOne();
        if (!autoCommit) {
          first.commit();
        }
      }
      try (Connection next = pool.getConnection()) {
        assertThat(tables(next)).isZero();
        if (!autoCommit) {
          next.rollback();
          assertThat(tables(next)).isZero();
        }
      }
    }
  }

  private static long tables(Connection connection) throws SQLException {
    return DuckDb.read(connection.createStatement().executeQuery("SHOW TABLES")).numRows();
  }

  @Test
  void closingCommitsNoWorkOfTheCallers() throws SQLException {
    database.execute("CREATE TABLE real (x INT)");
    database.connection.setAutoCommit(false);
    database.execute("INSERT INTO real VALUES (1)");
    DuckDb.register(database.connection, "t", table).close();
    assertThat(database.strings("FROM real")).hasSize(1);
    database.connection.rollback();

    assertThat(database.strings("FROM real")).isEmpty();
  }

  @Test
  void closingAgainOrAfterTheConnectionDoesNothing() throws SQLException {
    Registration first = DuckDb.register(database.connection, "t", table);
    first.close();
    Registration second = DuckDb.register(database.connection, "t", table);
    first.close();

    assertThat(database.strings("FROM t")).containsExactly("1");
    database.close();
    second.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"TABLE", "VIEW"})
  void hidingAnotherIsRefused(String kind) throws SQLException {
    database.execute("CREATE " + kind + " \"Or.d'ers\" AS FROM range(3)");

    assertThatThrownBy(() -> DuckDb.register(database.connection, "or.d'ERS", table))
        .isInstanceOf(SQLException.class)
        .hasMessageContainingAll("or.d'ERS", "hide");
    assertThat(database.strings("FROM \"Or.d'ers\"")).hasSize(3);
  }

  @Test
  void aNameWithAQuoteIsNotHiddenEither() throws SQLException {
    database.execute("CREATE TABLE " + Sql.quoted("a\"b") + " AS FROM range(3)");

    assertThatThrownBy(() -> DuckDb.register(database.connection, "a\"b", table))
        .hasMessageContaining("hide");
  }

  @Test
  void aTableInASchemaThatIsNotSearchedIsNoObstacle() throws SQLException {
    database.execute("CREATE SCHEMA other; CREATE TABLE other.t AS FROM range(3)");
    DuckDb.register(database.connection, "t", table);

    assertThat(database.strings("FROM t")).containsExactly("1");
  }
}
