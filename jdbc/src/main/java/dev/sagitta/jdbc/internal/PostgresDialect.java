package dev.sagitta.jdbc.internal;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import org.jspecify.annotations.Nullable;

/** PostgreSQL, whose driver gives the same code to a type with a zone and one without. */
final class PostgresDialect extends Dialect {
  /** The driver reports a decimal's scale as the 11 bits that hold it, with no sign. */
  private static final int UNUSED_SCALE_BITS = Integer.SIZE - 11;

  @Override
  @Nullable SqlType named(String name, int precision, int scale) {
    if (name.startsWith("_")) {
      return arrayOf(name.substring(1) + "[]", name.substring(1), precision, scale);
    }
    SqlKind kind = kindOf(name);
    int signedScale = (scale << UNUSED_SCALE_BITS) >> UNUSED_SCALE_BITS;
    return kind == null ? null : SqlType.of(kind, name, precision, signedScale);
  }

  private static @Nullable SqlKind kindOf(String name) {
    return switch (name) {
      case "BOOL" -> SqlKind.BOOLEAN;
      case "INT2" -> SqlKind.INT16;
      case "INT4" -> SqlKind.INT32;
      case "INT8" -> SqlKind.INT64;
      case "OID" -> SqlKind.UINT32;
      case "FLOAT4" -> SqlKind.FLOAT32;
      case "FLOAT8" -> SqlKind.FLOAT64;
      case "NUMERIC" -> SqlKind.DECIMAL;
      case "TEXT", "VARCHAR", "BPCHAR", "CHAR", "NAME", "XML", "BIT", "VARBIT" -> SqlKind.TEXT;
      case "JSON", "JSONB" -> SqlKind.JSON;
      case "BYTEA" -> SqlKind.BINARY;
      case "UUID" -> SqlKind.UUID;
      case "DATE" -> SqlKind.DATE;
      case "TIME" -> SqlKind.TIME;
      case "TIMETZ" -> SqlKind.TIME_WITH_ZONE;
      case "TIMESTAMP" -> SqlKind.TIMESTAMP;
      case "TIMESTAMPTZ" -> SqlKind.TIMESTAMP_WITH_ZONE;
      // Money comes as text in the server's locale, which the driver would parse as an inexact
      // double.
      case "MONEY" -> SqlKind.UNKNOWN;
      default -> null;
    };
  }

  /** A decimal may be NaN or infinite, which the driver gives as a {@code Double}. */
  @Override
  Getter getter(SqlType type) {
    return type.kind == SqlKind.DECIMAL ? ResultSet::getObject : super.getter(type);
  }

  @Override
  public void enableStreaming(Statement statement) throws SQLException {
    if (statement.getConnection().getAutoCommit()) {
      throw new SQLException("PostgreSQL's driver streams a result only with auto-commit off");
    }
    super.enableStreaming(statement);
  }

  @Override
  int tickNanos() {
    return 1000;
  }

  /** Inside an array the driver would use {@code toString}, which the server cannot always read. */
  @Override
  Object parameter(SqlKind kind, Object value) {
    return kind.isTemporal() ? TimeText.withEra(value) : value;
  }

  /** Binds a null with no type, so that the server infers the type from the statement. */
  @Override
  void setNull(PreparedStatement statement, int position, SqlKind kind) throws SQLException {
    statement.setNull(position, Types.OTHER);
  }

  @Override
  void setArray(PreparedStatement statement, int position, SqlKind kind, @Nullable Object[] items)
      throws SQLException {
    set(statement, position, SqlKind.TEXT, newArray(statement, kind, items).toString());
  }

  /** Leaves it to the server to parse text as the type that the statement needs. */
  @Override
  void set(PreparedStatement statement, int position, SqlKind kind, Object value)
      throws SQLException {
    if (kind == SqlKind.JSON || kind == SqlKind.TEXT || kind.isTemporal()) {
      statement.setObject(position, value, Types.OTHER);
    } else {
      super.set(statement, position, kind, value);
    }
  }
}
