package dev.sagitta.jdbc.internal;

import java.math.BigDecimal;
import java.sql.Blob;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * DuckDB, whose driver's typed getters are wrong for some dates and times: it loses the era of a
 * date, and moves a timestamp with a zone by an hour near a change of the default zone's offset.
 */
final class DuckDbDialect extends Dialect {
  private static final Pattern ARRAY = Pattern.compile("(?s)(.*)\\[\\d*]");
  private static final int HUGEINT_DIGITS = 39;
  private static final int NANOSECOND_DIGITS = 9;

  @Override
  SqlType named(String name, int precision, int scale) {
    Matcher array = ARRAY.matcher(name);
    if (array.matches()) {
      // Inside an array, the driver gives these timestamps only in the default zone.
      boolean readable = !array.group(1).startsWith("TIMESTAMP_");
      return readable
          ? arrayOf(name, array.group(1), 0, 0)
          : SqlType.of(SqlKind.UNKNOWN, name, 0, 0);
    }
    TypeName type = TypeName.of(name, precision, scale);
    return switch (name) {
      case "HUGEINT", "UHUGEINT" -> SqlType.of(SqlKind.DECIMAL, name, HUGEINT_DIGITS, 0);
      case "BIGNUM" -> SqlType.of(SqlKind.DECIMAL, name, ArrowTypes.MAX_DIGITS, 0);
      case "TIME_NS" -> SqlType.of(SqlKind.TIME, name, 0, NANOSECOND_DIGITS);
      case "TIMESTAMP_NS" -> SqlType.of(SqlKind.TIMESTAMP, name, 0, NANOSECOND_DIGITS);
      default -> type.as(name.startsWith("ENUM") ? SqlKind.TEXT : kindOf(type.bare()));
    };
  }

  private static SqlKind kindOf(String name) {
    return switch (name) {
      case "NULL", "\"NULL\"" -> SqlKind.NULL;
      case "BOOLEAN" -> SqlKind.BOOLEAN;
      case "TINYINT" -> SqlKind.INT8;
      case "SMALLINT" -> SqlKind.INT16;
      case "INTEGER" -> SqlKind.INT32;
      case "BIGINT" -> SqlKind.INT64;
      case "UTINYINT" -> SqlKind.UINT8;
      case "USMALLINT" -> SqlKind.UINT16;
      case "UINTEGER" -> SqlKind.UINT32;
      case "UBIGINT" -> SqlKind.UINT64;
      case "FLOAT" -> SqlKind.FLOAT32;
      case "DOUBLE" -> SqlKind.FLOAT64;
      case "DECIMAL" -> SqlKind.DECIMAL;
      case "VARCHAR", "BIT" -> SqlKind.TEXT;
      case "JSON" -> SqlKind.JSON;
      case "BLOB" -> SqlKind.BINARY;
      case "UUID" -> SqlKind.UUID;
      case "DATE" -> SqlKind.DATE;
      case "TIME" -> SqlKind.TIME;
      case "TIME WITH TIME ZONE" -> SqlKind.TIME_WITH_ZONE;
      case "TIMESTAMP", "TIMESTAMP_S", "TIMESTAMP_MS" -> SqlKind.TIMESTAMP;
      case "TIMESTAMP WITH TIME ZONE" -> SqlKind.TIMESTAMP_WITH_ZONE;
      default -> SqlKind.UNKNOWN;
    };
  }

  /** Uses only those getters that the result set of an array has too. */
  @Override
  Getter getter(SqlType type) {
    return switch (type.kind) {
      case TIMESTAMP_WITH_ZONE -> (result, at) -> unlessNull(timestamp(result, at), result);
      case TIMESTAMP ->
          type.name.equals("TIMESTAMP")
              ? (result, at) -> unlessNull(timestamp(result, at).toLocalDateTime(), result)
              : super.getter(type);
      case DECIMAL -> DuckDbDialect::decimal;
      case BINARY -> DuckDbDialect::bytes;
      case TEXT, JSON, ARRAY, UNKNOWN -> ResultSet::getString;
      default -> ResultSet::getObject;
    };
  }

  private static OffsetDateTime timestamp(ResultSet result, int position) throws SQLException {
    long micros = result.getLong(position);
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS).atOffset(ZoneOffset.UTC);
  }

  /** The driver gives a {@code BIGNUM} as text. */
  private static @Nullable Object decimal(ResultSet result, int position) throws SQLException {
    Object value = result.getObject(position);
    return value instanceof String digits ? new BigDecimal(digits) : value;
  }

  private static byte @Nullable [] bytes(ResultSet result, int position) throws SQLException {
    Blob blob = (Blob) result.getObject(position);
    return blob == null ? null : blob.getBytes(1, Math.toIntExact(blob.length()));
  }

  /** The driver drops nanoseconds and refuses wide decimals, so the database parses those. */
  @Override
  Object parameter(SqlKind kind, Object value) {
    if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    }
    return kind.isTemporal() ? TimeText.of(value) : value;
  }

  @Override
  @Nullable String arrayItemName(SqlKind kind) {
    boolean asText = kind.isTemporal() || kind == SqlKind.DECIMAL || kind == SqlKind.UINT64;
    return super.arrayItemName(asText ? SqlKind.TEXT : kind);
  }
}
