package dev.sagitta.jdbc.internal;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * SQLite, where a column's declared type is only a hint. Any cell may hold a 64-bit integer, a
 * double, text or bytes, and the driver's typed getters convert them silently.
 */
final class SqliteDialect extends Dialect {
  // A double tells apart all numbers of this many digits, at any scale up to this.
  private static final int DOUBLE_DIGITS = 15;
  private static final int DOUBLE_SCALE = 290;

  @Override
  SqlType named(String name, int precision, int scale) {
    return SqlType.of(kindOf(name), name, precision, scale);
  }

  private static SqlKind kindOf(String name) {
    return switch (name) {
      case "BOOL", "BOOLEAN" -> SqlKind.BOOLEAN;
      case "NUMERIC", "DECIMAL" -> SqlKind.DECIMAL;
      case "JSON" -> SqlKind.JSON;
      case "UUID" -> SqlKind.UUID;
      case "DATE" -> SqlKind.DATE;
      case "TIME" -> SqlKind.TIME;
      case "DATETIME", "TIMESTAMP" -> SqlKind.TIMESTAMP;
      case "TIMESTAMPTZ", "TIMESTAMP WITH TIME ZONE" -> SqlKind.TIMESTAMP_WITH_ZONE;
      default -> affinityOf(name);
    };
  }

  /** Follows the rules by which SQLite chooses how to store a column's values. */
  private static SqlKind affinityOf(String name) {
    if (containsAny(name, "INT")) {
      return SqlKind.INT64;
    } else if (containsAny(name, "CHAR", "CLOB", "TEXT")) {
      return SqlKind.TEXT;
    } else if (containsAny(name, "BLOB")) {
      return SqlKind.BINARY;
    }
    return containsAny(name, "REAL", "FLOA", "DOUB") ? SqlKind.FLOAT64 : SqlKind.UNKNOWN;
  }

  private static boolean containsAny(String name, String... parts) {
    return Arrays.stream(parts).anyMatch(name::contains);
  }

  @Override
  boolean isStrict(SqlKind kind) {
    return false;
  }

  @Override
  Getter getter(SqlType type) {
    return ResultSet::getObject;
  }

  @Override
  Object parameter(SqlKind kind, Object value) throws SQLException {
    if (value instanceof Number number && Double.isNaN(number.doubleValue())) {
      throw new SQLDataException("SQLite would store NaN as null");
    } else if (value instanceof BigDecimal decimal) {
      return exactNumber(decimal);
    } else if (kind.isTemporal()) {
      return TimeText.of(value);
    }
    return value instanceof UUID ? value.toString() : value;
  }

  @Override
  @Nullable String arrayItemName(SqlKind kind) {
    return null;
  }

  /** Any column but one of text turns a number into a 64-bit integer or a double. */
  private static Object exactNumber(BigDecimal decimal) throws SQLException {
    BigDecimal digits = decimal.stripTrailingZeros();
    boolean isLong = digits.scale() <= 0 && digits.toBigInteger().bitLength() < Long.SIZE;
    if (isLong && digits.precision() - digits.scale() > DOUBLE_DIGITS) {
      return digits.longValue();
    } else if (digits.precision() <= DOUBLE_DIGITS && Math.abs(digits.scale()) <= DOUBLE_SCALE) {
      return decimal;
    }
    throw new SQLDataException(
        "SQLite would round "
            + decimal.toPlainString()
            + "; cast the column to utf8, and store it in one of the type TEXT");
  }
}
