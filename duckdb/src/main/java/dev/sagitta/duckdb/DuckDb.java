package dev.sagitta.duckdb;

import static java.util.Objects.requireNonNull;

import dev.sagitta.cdata.BatchStream;
import dev.sagitta.cdata.ProducerException;
import dev.sagitta.error.ArrowException;
import dev.sagitta.table.Extension;
import dev.sagitta.table.Table;
import java.math.RoundingMode;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/**
 * Moves tables out of and into an in-process DuckDB, through duckdb_jdbc 1.4, 1.5 or 2.0 and with
 * no arrow-java. Connections and results may be wrapped by a pool.
 */
public final class DuckDb {
  private static final int BATCH_ROWS = 1 << 16;

  private DuckDb() {}

  /**
   * Copies a result into a table that owns its memory.
   *
   * @param result a result on which {@code next()} has not been called
   * @throws SQLException if the result is closed or partly read, the query fails midway, the thread
   *     is interrupted, or the driver is unknown or would send wrong values
   * @throws ArrowException if a batch is malformed, or too large for the heap
   */
  public static Table read(ResultSet result) throws SQLException {
    return read(result, BATCH_ROWS);
  }

  /**
   * Does what {@link #read(ResultSet)} does, in batches of {@code batchRows} rows and with the
   * caller's own extension types.
   *
   * @throws SQLException if the result is closed or partly read, the query fails midway, the thread
   *     is interrupted, or the driver is unknown or would send wrong values
   * @throws ArrowException if a batch is malformed, or too large for the heap
   * @throws IllegalArgumentException if {@code batchRows} is less than 1
   */
  public static Table read(ResultSet result, int batchRows, Extension... extensions)
      throws SQLException {
    try (BatchStream batches = batches(result, batchRows, extensions)) {
      return batches.readTable();
    } catch (ProducerException e) {
      throw new SQLException(e.getMessage(), e);
    }
  }

  /**
   * Streams a result. Each batch is a copy on the heap, which stays valid. Close the stream before
   * the connection.
   *
   * @param result a result on which {@code next()} has not been called
   * @return batches that throw {@link ProducerException} if the query fails midway or the thread is
   *     interrupted
   * @throws SQLException if the result is closed or partly read, or the driver is unknown or would
   *     send wrong values
   */
  public static BatchStream batches(ResultSet result) throws SQLException {
    return batches(result, BATCH_ROWS);
  }

  /**
   * Does what {@link #batches(ResultSet)} does, in batches of {@code batchRows} rows and with the
   * caller's own extension types.
   *
   * @throws SQLException if the result is closed or partly read, or the driver is unknown or would
   *     send wrong values
   * @throws IllegalArgumentException if {@code batchRows} is less than 1
   */
  public static BatchStream batches(ResultSet result, int batchRows, Extension... extensions)
      throws SQLException {
    if (batchRows < 1) {
      throw new IllegalArgumentException("expected 1 or more rows in a batch, found " + batchRows);
    }
    List<Extension> mappings = List.of(extensions);
    DriverConnection driver = DriverConnection.of(result);
    return driver.exclusively(
        () -> {
          try {
            return new ResultStream(driver, result, batchRows, mappings);
          } catch (ProducerException e) {
            throw new SQLException(e.getMessage(), e);
          }
        });
  }

  /**
   * Copies a table into a temporary table of DuckDB's, which any number of queries on this
   * connection can group and join. It replaces a temporary table of that name.
   *
   * @param name the table's name as it is, with no quotes
   * @return what drops the table when it is closed, which must happen before the connection goes
   *     back to a pool
   * @throws SQLException if the name would hide another table or view, or the table is malformed or
   *     has data that DuckDB lacks or would change
   */
  public static Registration register(Connection connection, String name, Table table)
      throws SQLException {
    return register(connection, name, table, RoundingMode.UNNECESSARY);
  }

  /**
   * Does what {@link #register(Connection, String, Table)} does, but rounds to whole microseconds
   * where DuckDB keeps no more: in durations, in intervals, before DuckDB 2.0 in timestamps with a
   * zone, and in 1.4 in times of day. A timestamp is rounded as its distance from 1970, so {@code
   * FLOOR} does what {@code Instant.truncatedTo} does.
   *
   * @param rounding how to round, or {@code UNNECESSARY} to refuse such values
   * @return what drops the table when it is closed
   * @throws SQLException if the name would hide another table or view, or the table is malformed or
   *     has other data that DuckDB lacks or would change
   */
  public static Registration register(
      Connection connection, String name, Table table, RoundingMode rounding) throws SQLException {
    DriverConnection driver = DriverConnection.of(connection);
    TableCopy.run(driver, name, table, requireNonNull(rounding));
    return new Registration(driver, name);
  }
}
