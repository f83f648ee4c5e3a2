package dev.sagitta.jdbc.internal;

import java.sql.PreparedStatement;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Types;
import org.jspecify.annotations.Nullable;

/** Oracle Database, through Oracle's driver. */
final class OracleDialect extends Dialect {
  // The driver's own codes, from oracle.jdbc.OracleTypes.
  private static final int TIMESTAMPTZ = -101;
  private static final int TIMESTAMPLTZ = -102;
  private static final int BINARY_FLOAT = 100;
  private static final int BINARY_DOUBLE = 101;

  /** A {@code FLOAT} is a decimal with no fixed scale, and a {@code DATE} has a time of day. */
  @Override
  @Nullable SqlType named(String name, int precision, int scale) {
    return switch (name) {
      case "FLOAT" -> SqlType.of(SqlKind.DECIMAL, name, SqlType.UNKNOWN_PRECISION, 0);
      case "DATE" -> SqlType.of(SqlKind.TIMESTAMP, name, precision, 0);
      default -> super.named(name, precision, scale);
    };
  }

  @Override
  SqlKind kindOf(int code, int precision, boolean signed) {
    return switch (code) {
      case TIMESTAMPTZ, TIMESTAMPLTZ -> SqlKind.TIMESTAMP_WITH_ZONE;
      case BINARY_FLOAT -> SqlKind.FLOAT32;
      case BINARY_DOUBLE -> SqlKind.FLOAT64;
      default -> super.kindOf(code, precision, signed);
    };
  }

  @Override
  boolean canBind(SqlKind kind) {
    return kind != SqlKind.TIME && kind != SqlKind.TIME_WITH_ZONE && super.canBind(kind);
  }

  @Override
  @Nullable String arrayItemName(SqlKind kind) {
    return null;
  }

  @Override
  Object parameter(SqlKind kind, Object value) throws SQLException {
    if (value.equals("") || (value instanceof byte[] bytes && bytes.length == 0)) {
      throw new SQLDataException("Oracle would store an empty value as null");
    }
    return kind == SqlKind.UUID ? value.toString() : value;
  }

  @Override
  void setNull(PreparedStatement statement, int position, SqlKind kind) throws SQLException {
    statement.setNull(position, kind.hasPlainCode() ? kind.code : Types.VARCHAR);
  }

  /** The driver would send a float as a decimal, which has no NaN and a smaller range. */
  @Override
  void set(PreparedStatement statement, int position, SqlKind kind, Object value)
      throws SQLException {
    switch (kind) {
      case FLOAT32 -> statement.setObject(position, value, BINARY_FLOAT);
      case FLOAT64 -> statement.setObject(position, value, BINARY_DOUBLE);
      default -> super.set(statement, position, kind, value);
    }
  }
}
