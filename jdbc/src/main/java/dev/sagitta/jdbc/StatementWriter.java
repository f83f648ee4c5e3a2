package dev.sagitta.jdbc;

import dev.sagitta.jdbc.internal.ColumnBinder;
import dev.sagitta.jdbc.internal.Dialect;
import dev.sagitta.jdbc.internal.Dialects;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.List;

/** Executes a statement for each row of some batches. */
final class StatementWriter {
  private final PreparedStatement statement;
  private final Schema schema;
  private final List<ColumnBinder> columns = new ArrayList<>();

  StatementWriter(PreparedStatement statement, Schema schema) throws SQLException {
    this.statement = statement;
    this.schema = schema;
    Dialect dialect = Dialects.of(statement);
    for (Field field : schema.fields()) {
      columns.add(new ColumnBinder(dialect, field, statement, columns.size() + 1));
    }
    int parameters = parameterCount();
    if (parameters != columns.size()) {
      throw new SQLException(
          "expected a parameter for each of the columns "
              + schema.names()
              + ", found "
              + parameters);
    }
  }

  /** Some drivers send null for a parameter that was never set, so the count is checked here. */
  private int parameterCount() throws SQLException {
    try {
      return statement.getParameterMetaData().getParameterCount();
    } catch (SQLFeatureNotSupportedException unknown) {
      return columns.size();
    }
  }

  <X extends Exception> void write(BatchSource<X> batches, int batchRows) throws SQLException, X {
    try {
      send(batches, batchRows);
    } catch (Exception e) {
      // Otherwise the rows that are waiting would go with the statement's next batch.
      try {
        statement.clearBatch();
      } catch (SQLException closed) {
        e.addSuppressed(closed);
      }
      throw e;
    }
  }

  private <X extends Exception> void send(BatchSource<X> batches, int batchRows)
      throws SQLException, X {
    long added = 0;
    do {
      for (RecordBatch batch = batches.read(); batch != null; batch = batches.read()) {
        schema.requireSameFields(batch.schema());
        for (int row = 0; row < batch.numRows(); row++) {
          for (int i = 0; i < columns.size(); i++) {
            columns.get(i).bind(batch.column(i), row, added);
          }
          statement.addBatch();
          if (++added % batchRows == 0) {
            statement.executeBatch();
          }
        }
      }
    } while (batches.nextStream());
    if (added % batchRows != 0) {
      statement.executeBatch();
    }
  }
}
