package dev.sagitta.jdbc;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sagitta.table.Table;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** A connection to an empty database of one product. */
final class Database implements AutoCloseable {
  enum Product {
    H2("jdbc:h2:mem:;DATABASE_TO_LOWER=TRUE;LAZY_QUERY_EXECUTION=TRUE"),
    SQLITE("jdbc:sqlite::memory:"),
    DUCKDB("jdbc:duckdb:;autoinstall_known_extensions=false;jdbc_stream_results=true"),
    /** A server that .ci/postgres starts. Without one, its tests are skipped. */
    POSTGRES(System.getenv("SAGITTA_POSTGRES_URL")),
    /** The same, with values sent in binary, as the driver does for a statement that runs often. */
    POSTGRES_BINARY(POSTGRES.url == null ? null : POSTGRES.url + "&prepareThreshold=-1"),
    /** A server that .ci/mariadb starts, through each driver and protocol. */
    MARIADB(mariaDb("mariadb", false)),
    MARIADB_BINARY(mariaDb("mariadb", true)),
    MYSQL(mariaDb("mysql", false)),
    MYSQL_BINARY(mariaDb("mysql", true));

    private final String url;

    Product(String url) {
      this.url = url;
    }

    private static String mariaDb(String driver, boolean binary) {
      String address = System.getenv("SAGITTA_MARIADB_ADDRESS");
      return address == null
          ? null
          : "jdbc:" + driver + "://" + address + "&useServerPrepStmts=" + binary;
    }

    boolean isMariaDb() {
      return name().startsWith("M");
    }
  }

  final Connection connection;

  Database(Product product) throws SQLException {
    assumeTrue(product.url != null, "no server runs for " + product);
    connection = DriverManager.getConnection(product.url);
    if (product.name().startsWith("POSTGRES")) {
      // Whatever is created then goes away with the connection.
      execute("SET search_path = pg_temp");
    } else if (product.isMariaDb()) {
      execute("CREATE OR REPLACE DATABASE test CHARACTER SET utf8mb4");
      execute("USE test");
    }
  }

  void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  Table read(String sql) throws SQLException {
    return read(sql, JdbcOptions.defaults());
  }

  Table read(String sql, JdbcOptions options) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql);
        ResultSet result = statement.executeQuery()) {
      return Jdbc.read(result, options);
    }
  }

  /** Makes the table t, whose column v has an SQL expression and then a null. */
  void store(String type, String expression) throws SQLException {
    execute("CREATE TABLE t (v " + type + ")");
    execute("INSERT INTO t VALUES (" + expression + ")");
    execute("INSERT INTO t VALUES (NULL)");
  }

  void write(String sql, Table table) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      Jdbc.write(statement, table);
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
