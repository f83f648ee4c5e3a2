package dev.sagitta.jdbc.internal;

import dev.sagitta.error.ArrowException;
import dev.sagitta.table.Batch;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of a result into its columns. It fills a small array for each column, which the
 * column's builder then takes in bulk while the values are still in the processor's cache.
 */
public final class RowReader {
  /** The most rows that are read before they go to the builders. */
  static final int CHUNK_ROWS = 256;

  private static final long MAX_BATCH_BYTES = 16 << 20;

  private final ResultSet result;
  private final ResultColumn[] columns;
  private boolean ended;
  private long rowsRead;

  /** Roughly how much the rows of the open batch take. */
  private long batchBytes;

  /** Takes a result and all its columns, in order. */
  public RowReader(ResultSet result, List<ResultColumn> columns) {
    this.result = result;
    this.columns = columns.toArray(new ResultColumn[0]);
  }

  /** Reads the rows of one batch, and returns how many there are. At the end there are none. */
  public int fill(int maxRows) throws SQLException {
    int rows = 0;
    batchBytes = 0;
    while (!ended && rows < maxRows && batchBytes < MAX_BATCH_BYTES) {
      int count = readChunk(Math.min(maxRows - rows, CHUNK_ROWS));
      for (ResultColumn column : columns) {
        column.appendChunk(count);
      }
      batchBytes += (long) count * columns.length * Long.BYTES;
      rowsRead += count;
      rows += count;
    }
    return rows;
  }

  /** Hands out the rows that {@link #fill} has read. */
  public List<Batch> flush() throws SQLException {
    List<Batch> batches = new ArrayList<>();
    for (ResultColumn column : columns) {
      batches.add(column.flush());
    }
    return batches;
  }

  // The getters are called from this one method, because a call for each cell would cost half as
  // much again. JDBC gives a null as zero, so only a zero needs wasNull; but DuckDB gives a null
  // double as NaN.
  private int readChunk(int maxRows) throws SQLException {
    int row = 0;
    for (; row < maxRows && batchBytes < MAX_BATCH_BYTES && next(); row++) {
      for (int position = 1; position <= columns.length; position++) {
        ResultColumn column = columns[position - 1];
        try {
          switch (column.form) {
            case BOOLEANS -> {
              boolean value = result.getBoolean(position);
              ((boolean[]) column.chunk)[row] = value;
              column.valid[row] = value || !result.wasNull();
            }
            case INTS -> {
              int value = result.getInt(position);
              ((int[]) column.chunk)[row] = value;
              column.valid[row] = value != 0 || !result.wasNull();
            }
            case LONGS -> {
              long value = result.getLong(position);
              ((long[]) column.chunk)[row] = value;
              column.valid[row] = value != 0 || !result.wasNull();
            }
            case DOUBLES -> {
              ((double[]) column.chunk)[row] = result.getDouble(position);
              column.valid[row] = !result.wasNull();
            }
            case OBJECTS -> {
              Object value = column.getter.get(result, position);
              ((@Nullable Object[]) column.chunk)[row] = value;
              batchBytes += column.variesInSize ? sizeOf(value) : 0;
            }
          }
        } catch (SQLException | ArrowException | DateTimeException e) {
          throw failure(column, rowsRead + row, e);
        }
      }
    }
    return row;
  }

  private boolean next() throws SQLException {
    ended = !result.next();
    return !ended;
  }

  private static long sizeOf(@Nullable Object value) {
    if (value instanceof String text) {
      return text.length();
    } else if (value instanceof byte[] bytes) {
      return bytes.length;
    }
    long size = 0;
    if (value instanceof List<?> items) {
      for (Object item : items) {
        size += Long.BYTES + sizeOf(item);
      }
    }
    return size;
  }

  private static SQLException failure(ResultColumn column, long row, Exception cause) {
    String name = column.field().name();
    if (cause instanceof SQLException e) {
      return SqlErrors.at(name, row, e);
    } else if (cause instanceof ArrowException e) {
      return ResultColumn.refusal(SqlErrors.at(name, row, e.problem()), e);
    }
    String problem = "the driver cannot read the value: " + cause.getMessage();
    return new SQLDataException(SqlErrors.at(name, row, problem), cause);
  }
}
