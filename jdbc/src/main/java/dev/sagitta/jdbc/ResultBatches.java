package dev.sagitta.jdbc;

import dev.sagitta.error.SchemaException;
import dev.sagitta.jdbc.internal.Dialect;
import dev.sagitta.jdbc.internal.Dialects;
import dev.sagitta.jdbc.internal.ResultColumn;
import dev.sagitta.jdbc.internal.RowReader;
import dev.sagitta.jdbc.internal.SqlType;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a JDBC result, one record batch at a time. Each batch owns its memory and stays
 * valid. There is nothing to close but the result. Not safe for use by several threads.
 */
@SuppressWarnings("exports") // Callers can do without the nullness annotations.
public final class ResultBatches implements BatchSource<SQLException> {
  private final RowReader reader;
  private final int maxBatchRows;
  private final Schema schema;
  private @Nullable SQLException failure;

  ResultBatches(ResultSet result, JdbcSettings settings) throws SQLException {
    Dialect dialect = Dialects.of(result);
    ResultSetMetaData metadata = result.getMetaData();
    List<ResultColumn> columns = new ArrayList<>();
    for (String label : labels(metadata, settings)) {
      SqlType type = dialect.typeOf(metadata, columns.size() + 1);
      columns.add(new ResultColumn(dialect, type, label, settings.fields.get(label)));
    }
    this.reader = new RowReader(result, columns);
    this.maxBatchRows = settings.maxBatchRows;
    this.schema = new Schema(columns.stream().map(ResultColumn::field).toList());
  }

  private static List<String> labels(ResultSetMetaData metadata, JdbcSettings settings)
      throws SQLException {
    List<String> labels = new ArrayList<>();
    for (int position = 1; position <= metadata.getColumnCount(); position++) {
      labels.add(metadata.getColumnLabel(position));
    }
    for (String name : settings.fields.keySet()) {
      if (!labels.contains(name)) {
        throw new SchemaException(
            "the options give a type to \"" + name + "\", but the columns are " + labels);
      }
    }
    return labels;
  }

  /** Returns the fields of every batch. */
  @Override
  public Schema schema() {
    return schema;
  }

  /**
   * Returns the next batch, or null after the last. After a failure, every call throws.
   *
   * @throws SQLDataException if a value does not fit its Arrow type exactly
   * @throws SQLException if the driver fails
   */
  @Override
  public @Nullable RecordBatch read() throws SQLException {
    // Going on after a failure would skip rows.
    if (failure != null) {
      throw failure;
    }
    try {
      int rows = reader.fill(maxBatchRows);
      return rows == 0 ? null : RecordBatch.of(schema, rows, reader.flush());
    } catch (SQLException e) {
      failure = e;
      throw e;
    } catch (RuntimeException | Error e) {
      failure = new SQLException("an earlier read failed: " + e, e);
      throw e;
    }
  }
}
