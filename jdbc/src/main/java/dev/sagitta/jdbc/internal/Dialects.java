package dev.sagitta.jdbc.internal;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Chooses the dialect of a database. */
public final class Dialects {
  private Dialects() {}

  /** Returns the dialect of the database that a result came from. */
  public static Dialect of(ResultSet result) throws SQLException {
    Statement statement = result.getStatement();
    return statement == null ? new Dialect() : of(statement.getConnection());
  }

  /** Returns the dialect of a connection's database. It runs no query. */
  public static Dialect of(Connection connection) throws SQLException {
    return switch (String.valueOf(connection.getMetaData().getDatabaseProductName())) {
      case "DuckDB" -> new DuckDbDialect();
      case "H2" -> new H2Dialect();
      case "PostgreSQL" -> new PostgresDialect();
      case "SQLite" -> new SqliteDialect();
      default -> new Dialect();
    };
  }
}
