package dev.sagitta.jdbc;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.jdbc.internal.Dialects;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/**
 * Moves tables out of and into any database that has a JDBC driver. No value depends on the JVM's
 * default time zone. Results and statements stay the caller's to close.
 */
public final class Jdbc {
  private static final int WRITE_BATCH_ROWS = 1024;

  private Jdbc() {}

  /**
   * Reads the remaining rows of a result into a table, whose schema comes from the result's
   * metadata.
   *
   * @throws SQLFeatureNotSupportedException if a column's type has no Arrow type
   * @throws SQLDataException if a value does not fit its Arrow type exactly
   * @throws SQLException if the driver fails
   */
  public static Table read(ResultSet result) throws SQLException {
    return read(result, JdbcOptions.defaults());
  }

  /**
   * Does what {@link #read(ResultSet)} does, with the caller's own types or size of batch.
   *
   * @throws SchemaException if the options name a column that the result lacks
   * @throws SQLException as {@link #read(ResultSet)} does
   */
  public static Table read(ResultSet result, JdbcOptions options) throws SQLException {
    ResultBatches reader = batches(result, options);
    List<RecordBatch> batches = new ArrayList<>();
    for (RecordBatch batch = reader.read(); batch != null; batch = reader.read()) {
      batches.add(batch);
    }
    return Table.of(reader.schema(), batches);
  }

  /**
   * Has the driver fetch the rows of a statement's later results as they are read, in the way that
   * this driver needs.
   *
   * @throws SQLException if the driver fails, or is PostgreSQL's and auto-commit is on
   */
  public static void enableStreaming(Statement statement) throws SQLException {
    Dialects.of(statement).enableStreaming(statement);
  }

  /**
   * Reads the remaining rows of a result one batch at a time. Most drivers fetch the whole result
   * first, unless you {@linkplain #enableStreaming enable streaming}.
   *
   * @throws SQLFeatureNotSupportedException if a column's type has no Arrow type
   * @throws SQLException if the driver fails
   */
  public static ResultBatches batches(ResultSet result) throws SQLException {
    return batches(result, JdbcOptions.defaults());
  }

  /**
   * Does what {@link #batches(ResultSet)} does, with the caller's own types or size of batch.
   *
   * @throws SchemaException if the options name a column that the result lacks
   * @throws SQLException as {@link #batches(ResultSet)} does
   */
  public static ResultBatches batches(ResultSet result, JdbcOptions options) throws SQLException {
    return new ResultBatches(result, options.settings);
  }

  /**
   * Executes a statement once for each row of a table, with the columns as its parameters, in
   * order. Rows are sent 1,024 at a time. Nothing is committed here: after a failure the earlier
   * rows remain, unless the caller rolls back.
   *
   * @throws SQLFeatureNotSupportedException if a column's type cannot be bound; no row is sent then
   * @throws SQLException if the statement has more or fewer parameters than the table has columns,
   *     or the database refuses a row
   * @throws ArrowException if the table is malformed
   */
  public static void write(PreparedStatement statement, Table table) throws SQLException {
    write(statement, table, WRITE_BATCH_ROWS);
  }

  /**
   * Does what {@link #write(PreparedStatement, Table)} does, {@code batchRows} rows at a time.
   *
   * @throws SQLException as {@link #write(PreparedStatement, Table)} does
   * @throws IllegalArgumentException if {@code batchRows} is less than 1
   */
  public static void write(PreparedStatement statement, Table table, int batchRows)
      throws SQLException {
    write(statement, BatchSource.of(table), batchRows);
  }

  /**
   * Does what {@link #write(PreparedStatement, Table)} does for the remaining rows of a source,
   * such as a {@code BatchReader} or the result of another connection. It holds one batch at a
   * time, and leaves the source open.
   *
   * @throws SQLException as {@link #write(PreparedStatement, Table)} does
   * @throws X if the source fails
   */
  public static <X extends Exception> void write(
      PreparedStatement statement, BatchSource<X> batches) throws SQLException, X {
    write(statement, batches, WRITE_BATCH_ROWS);
  }

  /**
   * Does what {@link #write(PreparedStatement, BatchSource)} does, {@code batchRows} rows at a
   * time.
   *
   * @throws SQLException as {@link #write(PreparedStatement, Table)} does
   * @throws X if the source fails
   * @throws IllegalArgumentException if {@code batchRows} is less than 1
   */
  public static <X extends Exception> void write(
      PreparedStatement statement, BatchSource<X> batches, int batchRows) throws SQLException, X {
    JdbcOptions.requireRows(batchRows);
    new StatementWriter(statement, batches.schema()).write(batches, batchRows);
  }
}
