package dev.sagitta.duckdb;

import dev.sagitta.table.Table;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;

/** A DuckDB in memory that never looks for an extension. */
final class Database implements AutoCloseable {
  static final String URL = "jdbc:duckdb:";

  final Connection connection;

  /** Takes connection properties as {@code name=value}. */
  Database(String... properties) throws SQLException {
    connection = DriverManager.getConnection(URL, offline(properties));
    execute("SET TimeZone = 'UTC'");
  }

  static Properties offline(String... more) {
    Properties properties = new Properties();
    properties.setProperty("autoinstall_known_extensions", "false");
    properties.setProperty("autoload_known_extensions", "false");
    for (String property : more) {
      properties.setProperty(property.split("=")[0], property.split("=")[1]);
    }
    return properties;
  }

  /** Tells whether the driver under test is of a line such as {@code 1.4}. */
  static boolean is(String line) {
    return System.getProperty("duckdb.expected").startsWith(line);
  }

  void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Returns a result whose statement is closed with it. */
  ResultSet query(String sql) throws SQLException {
    Statement statement = connection.createStatement();
    ResultSet result = statement.executeQuery(sql);
    statement.closeOnCompletion();
    return result;
  }

  Table read(String sql) throws SQLException {
    try (ResultSet result = query(sql)) {
      return DuckDb.read(result);
    }
  }

  /** Returns the first column by way of JDBC's getters, so with no part of Sagitta. */
  List<String> strings(String sql) throws SQLException {
    try (ResultSet result = query(sql)) {
      List<String> strings = new ArrayList<>();
      while (result.next()) {
        strings.add(result.getString(1));
      }
      return strings;
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
