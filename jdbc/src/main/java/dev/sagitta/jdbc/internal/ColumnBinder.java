package dev.sagitta.jdbc.internal;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;
import static java.util.Objects.requireNonNull;

import dev.sagitta.table.Batch;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.PreparedStatement;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import org.jspecify.annotations.Nullable;

/** Sets one parameter of a statement to the cells of a column. */
public final class ColumnBinder {
  private final Dialect dialect;
  private final String name;
  private final PreparedStatement statement;
  private final int position;
  private final SqlKind kind;

  /** The kind of the column's values or, for a column of lists, of their items. */
  private final SqlKind scalarKind;

  /** Prepares to set the parameter at a position, counted from 1. */
  public ColumnBinder(Dialect dialect, Field field, PreparedStatement statement, int position)
      throws SQLException {
    this.dialect = dialect;
    this.name = field.name();
    this.statement = statement;
    this.position = position;
    this.kind = ArrowTypes.kindOf(field);
    this.scalarKind = kind == SqlKind.ARRAY ? ArrowTypes.kindOf(ArrowTypes.itemOf(field)) : kind;
    if (!dialect.canBind(kind)
        || (kind == SqlKind.ARRAY && dialect.arrayItemName(scalarKind) == null)) {
      throw new SQLFeatureNotSupportedException(
          "column \"" + name + "\": " + field.type() + " cannot be a parameter in this database");
    }
  }

  /**
   * Sets the parameter to a cell.
   *
   * @param rowInTable the row that an error names
   */
  public void bind(Batch batch, int row, long rowInTable) throws SQLException {
    try {
      if (batch.isNull(row)) {
        dialect.setNull(statement, position, kind);
      } else if (kind == SqlKind.ARRAY) {
        Batch items = requireNonNull(batch.storage().get(row, Batch.class));
        dialect.setArray(statement, position, scalarKind, parameters(items));
      } else {
        dialect.set(statement, position, kind, parameter(batch, row));
      }
    } catch (SQLException e) {
      throw SqlErrors.at(name, rowInTable, e);
    }
  }

  private @Nullable Object[] parameters(Batch items) throws SQLException {
    // PostgreSQL's driver recognises bytes only by the class of the array.
    @Nullable Object[] values =
        scalarKind == SqlKind.BINARY ? new byte[items.length()][] : new Object[items.length()];
    for (int i = 0; i < values.length; i++) {
      values[i] = items.isNull(i) ? null : parameter(items, i);
    }
    return values;
  }

  private Object parameter(Batch batch, int row) throws SQLException {
    Object value = jdbcValue(batch, row);
    if (value instanceof TemporalAccessor time
        && time.isSupported(NANO_OF_SECOND)
        && time.get(NANO_OF_SECOND) % dialect.tickNanos() != 0
        && Infinities.signOf(value) == 0
        && !isEndOfDay(batch, row)) {
      throw new SQLDataException(
          "the database would round "
              + value
              + "; first cast the column to microseconds, with a RoundingMode");
    }
    return dialect.parameter(scalarKind, value);
  }

  /** The time 24:00:00 is given as the last nanosecond before it. */
  private boolean isEndOfDay(Batch batch, int row) {
    return scalarKind == SqlKind.TIME
        ? batch.getLong(row) % 10 == 0
        : batch.get(row) instanceof OffsetTime time && time.toLocalTime().equals(LocalTime.MAX);
  }

  /** Returns a cell that is not null, as one of the classes that JDBC knows. */
  private Object jdbcValue(Batch batch, int row) {
    DataType type = batch.type().decoded();
    if (type.kind() == DataType.Kind.DATE || type.kind() == DataType.Kind.TIMESTAMP) {
      Object infinity = Infinities.valueOf(batch.getLong(row), type, scalarKind);
      if (infinity != null) {
        return infinity;
      }
    }
    Object value = requireNonNull(batch.get(row));
    if (value instanceof Instant instant) {
      return instant.atOffset(ZoneOffset.UTC);
    }
    return value instanceof BigInteger integer ? new BigDecimal(integer) : value;
  }
}
