package dev.sagitta.jdbc.internal;

import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Chooses the dialect of a database. */
public final class Dialects {
  private Dialects() {}

  /** Returns the dialect of the database that a result came from. */
  public static Dialect of(ResultSet result) throws SQLException {
    Statement statement = result.getStatement();
    return statement == null ? new UnknownDialect() : of(statement);
  }

  /** Returns the dialect of a statement's database. It runs no query. */
  public static Dialect of(Statement statement) throws SQLException {
    DatabaseMetaData database = statement.getConnection().getMetaData();
    return switch (String.valueOf(database.getDatabaseProductName())) {
      case "DuckDB" -> new DuckDbDialect();
      case "H2" -> new H2Dialect();
      case "MariaDB", "MySQL" -> new MySqlDialect(statement);
      case "Microsoft SQL Server" -> new SqlServerDialect();
      case "Oracle" -> new OracleDialect();
      case "PostgreSQL" -> new PostgresDialect();
      case "SQLite" -> new SqliteDialect();
      default -> new UnknownDialect();
    };
  }
}
