package dev.sagitta.duckdb;

import dev.sagitta.cdata.BatchStream;
import dev.sagitta.cdata.CData;
import dev.sagitta.cdata.ProducerException;
import dev.sagitta.error.ArrowException;
import dev.sagitta.table.Extension;
import dev.sagitta.table.Table;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.UUID;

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
   * @throws SQLException if the result is closed or partly read, the query fails midway, or the
   *     driver is unknown or would send wrong values
   * @throws ArrowException if a batch is malformed, or too large for the heap
   */
  public static Table read(ResultSet result) throws SQLException {
    return read(result, BATCH_ROWS);
  }

  /**
   * Does what {@link #read(ResultSet)} does, in batches of {@code batchRows} rows and with the
   * caller's own extension types.
   *
   * @throws SQLException if the result is closed or partly read, the query fails midway, or the
   *     driver is unknown or would send wrong values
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
   * Streams a result with no copy. Each batch is valid until the next is asked for. Close the
   * stream before the connection.
   *
   * @param result a result on which {@code next()} has not been called
   * @return batches that throw {@link ProducerException} if the query fails midway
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
    DriverConnection driver = DriverConnection.of(result);
    return driver.exclusively(
        () -> {
          MemorySegment stream = driver.export(result, batchRows);
          try {
            return new ResultStream(driver, stream, batchRows, extensions);
          } catch (ProducerException e) {
            throw new SQLException(e.getMessage(), e);
          }
        });
  }

  /**
   * Copies a table into a temporary table of DuckDB's, which any number of queries on this
   * connection can group and join. It replaces a temporary table of that name, and lasts until
   * {@code DROP TABLE} or the end of the connection.
   *
   * @param name the table's name as it is, with no quotes
   * @throws SQLException if the table is malformed, or has data that DuckDB lacks or would change
   */
  public static void register(Connection connection, String name, Table table) throws SQLException {
    String target = quoted(name);
    DriverConnection driver = DriverConnection.of(connection);
    LossyValueCheck.run(table, !driver.isBeforeVersion2());
    driver.exclusively(
        () -> {
          copy(table, driver, target);
          return table;
        });
  }

  /**
   * Copies the table through a view of a stream. The view alone would not do, because it can be
   * scanned only once.
   */
  private static void copy(Table table, DriverConnection driver, String target)
      throws SQLException {
    String view = "sagitta_" + UUID.randomUUID();
    String dropView = "DROP VIEW IF EXISTS temp.main." + quoted(view);
    // This struct is never freed. If the view cannot be dropped, DuckDB still holds its address.
    MemorySegment stream = Arena.global().allocate(CData.STREAM);
    // With auto-commit off, this statement begins the transaction. The view is then created and
    // dropped within it, so a rollback cannot bring the view back.
    driver.execute(dropView);
    export(table, stream);
    try {
      driver.createView(view, stream);
      driver.execute(
          "CREATE OR REPLACE TEMP TABLE " + target + " AS FROM temp.main." + quoted(view));
    } catch (SQLException e) {
      try {
        driver.execute(dropView);
      } catch (SQLException inAbortedTransaction) {
        e.addSuppressed(inAbortedTransaction);
      }
      throw e;
    } finally {
      CData.release(CData.STREAM, stream);
    }
    driver.execute(dropView);
  }

  private static void export(Table table, MemorySegment stream) {
    if (SafeTypes.isSafe(table.schema())) {
      CData.exportStream(table, stream);
    } else {
      SafeBatches batches = new SafeBatches(table);
      CData.exportStream(batches.schema(), batches, stream);
    }
  }

  private static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }
}
