package dev.sagitta.jdbc.internal;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Any other driver. Drivers convert values silently, so this takes numbers as the driver has them,
 * holds dates and times against their text, and leaves it to the database to parse those it writes.
 */
final class UnknownDialect extends Dialect {
  @Override
  boolean isStrict(SqlKind kind) {
    return false;
  }

  @Override
  Getter getter(SqlType type) {
    Getter typed = super.getter(type);
    return switch (type.kind) {
      case BOOLEAN -> UnknownDialect::bool;
      case INT8, INT16, INT32, INT64, UINT8, UINT16, UINT32 -> ResultSet::getBigDecimal;
      case FLOAT32, FLOAT64 -> ResultSet::getObject;
      case DATE -> confirmed(typed, LocalDate::parse);
      case TIME -> confirmed(typed, LocalTime::parse);
      case TIMESTAMP -> confirmed(typed, TimeText::parseTimestamp);
      // Each driver spells an offset in its own way, so the text tells only of a false null.
      case TIME_WITH_ZONE, TIMESTAMP_WITH_ZONE ->
          (result, at) -> {
            Object value = typed.get(result, at);
            return value != null ? value : result.getString(at);
          };
      default -> typed;
    };
  }

  private static @Nullable Object bool(ResultSet result, int position) throws SQLException {
    String text = result.getString(position);
    return text == null
        ? null
        : switch (text.toLowerCase(Locale.ROOT)) {
          case "true", "t", "1" -> true;
          case "false", "f", "0" -> false;
          default -> text;
        };
  }

  /** Text that is no date or time is passed on, so that a column of text can still take it. */
  private static Getter confirmed(Getter typed, Function<String, Object> parser) {
    return (result, at) -> {
      String text = result.getString(at);
      Object parsed;
      try {
        parsed = text == null ? null : parser.apply(text);
      } catch (DateTimeException notIso) {
        return text;
      }
      Object value = typed.get(result, at);
      if (!Objects.equals(value, parsed)) {
        throw new SQLDataException(
            "the driver gives both "
                + text
                + " and "
                + value
                + "; cast the column to text in the query");
      }
      return value;
    };
  }

  @Override
  Object parameter(SqlKind kind, Object value) {
    return kind.isTemporal() ? TimeText.of(value) : kind == SqlKind.UUID ? value.toString() : value;
  }

  @Override
  void setNull(PreparedStatement statement, int position, SqlKind kind) throws SQLException {
    statement.setNull(position, kind.hasPlainCode() ? kind.code : Types.VARCHAR);
  }
}
