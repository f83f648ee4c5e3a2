package dev.sagitta.duckdb;

import java.sql.Connection;
import java.sql.SQLException;

/** A temporary table that {@link DuckDb#register} has made. Closing this drops the table. */
public final class Registration implements AutoCloseable {
  private final DriverConnection driver;
  private final String name;
  private boolean closed;

  Registration(DriverConnection driver, String name) {
    this.driver = driver;
    this.name = name;
  }

  /** Returns the table's name, with no quotes. */
  public String name() {
    return name;
  }

  /**
   * Drops the temporary table of this name, unless that has been done or the connection is closed.
   * That is part of the current transaction if one has begun, and is committed otherwise.
   *
   * @throws SQLException if DuckDB refuses, as it does in a transaction that has failed
   */
  @Override
  public void close() throws SQLException {
    Connection connection = driver.connection();
    if (closed || connection.isClosed()) {
      return;
    }
    // A pool would roll back a transaction that began here, and the table would be back.
    boolean commits = driver.isBetweenTransactions();
    driver.execute("DROP TABLE IF EXISTS temp.main." + Sql.quoted(name));
    if (commits) {
      connection.commit();
    }
    closed = true;
  }
}
