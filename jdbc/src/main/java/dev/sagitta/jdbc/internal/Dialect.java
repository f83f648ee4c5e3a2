package dev.sagitta.jdbc.internal;

import java.math.BigDecimal;
import java.sql.Array;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Describes, reads and binds values as JDBC 4.2 specifies. A subclass holds the ways in which one
 * driver differs. Dates and times never pass through the classes of {@code java.sql}, which depend
 * on the default time zone and change calendars in 1582.
 */
public class Dialect {
  private static final int FETCH_ROWS = 1024;

  Dialect() {}

  /** Returns the type of a result's column. */
  public final SqlType typeOf(ResultSetMetaData metadata, int position) throws SQLException {
    String name = Objects.toString(metadata.getColumnTypeName(position), "");
    int precision = metadata.getPrecision(position);
    int scale = metadata.getScale(position);
    SqlType named = named(name.toUpperCase(Locale.ROOT), precision, scale);
    if (named != null) {
      return named;
    }
    SqlKind kind = kindOf(metadata.getColumnType(position), precision, metadata.isSigned(position));
    return SqlType.of(kind, name, precision, scale);
  }

  /** Returns the kind that one of the driver's codes for types stands for. */
  SqlKind kindOf(int code, int precision, boolean signed) {
    return SqlKind.ofCode(code, precision, signed);
  }

  /** Has the driver fetch a statement's rows as they are read, as far as a statement can ask. */
  public void enableStreaming(Statement statement) throws SQLException {
    statement.setFetchSize(FETCH_ROWS);
  }

  /** Returns the type of a name in upper case, or null to go by the driver's code for the type. */
  @Nullable SqlType named(String name, int precision, int scale) {
    return switch (name) {
      case "UUID" -> SqlType.of(SqlKind.UUID, name, precision, scale);
      case "JSON" -> SqlType.of(SqlKind.JSON, name, precision, scale);
      default -> null;
    };
  }

  /** Returns the type of an array, given the names of it and of its items. */
  final SqlType arrayOf(String name, String itemName, int precision, int scale) {
    SqlType item = named(itemName, precision, scale);
    return SqlType.arrayOf(item != null ? item : SqlType.of(SqlKind.UNKNOWN, name, 0, 0), name);
  }

  /** Tells whether every cell of a column of this kind is of that kind. */
  boolean isStrict(SqlKind kind) {
    return true;
  }

  /** Returns why a type's values have lost something before they arrive, or null. */
  @Nullable String lossIn(SqlType type) throws SQLException {
    return null;
  }

  /** Returns how to read a type other than an array. One that is unknown is read as text. */
  Getter getter(SqlType type) {
    return switch (type.kind) {
      case NULL -> ResultSet::getObject;
      case BOOLEAN -> (result, at) -> unlessNull(result.getBoolean(at), result);
      case INT8, INT16, INT32, INT64, UINT8, UINT16, UINT32 ->
          (result, at) -> unlessNull(result.getLong(at), result);
      case FLOAT32 -> (result, at) -> unlessNull(result.getFloat(at), result);
      case FLOAT64 -> (result, at) -> unlessNull(result.getDouble(at), result);
      case UINT64, DECIMAL -> ResultSet::getBigDecimal;
      case TEXT, JSON, UUID, ARRAY, UNKNOWN -> ResultSet::getString;
      case BINARY -> ResultSet::getBytes;
      case DATE -> (result, at) -> result.getObject(at, LocalDate.class);
      case TIME -> (result, at) -> result.getObject(at, LocalTime.class);
      case TIME_WITH_ZONE -> (result, at) -> result.getObject(at, OffsetTime.class);
      case TIMESTAMP -> (result, at) -> result.getObject(at, LocalDateTime.class);
      case TIMESTAMP_WITH_ZONE -> (result, at) -> result.getObject(at, OffsetDateTime.class);
    };
  }

  static @Nullable Object unlessNull(Object value, ResultSet result) throws SQLException {
    return result.wasNull() ? null : value;
  }

  /** Tells whether the database has a type for values of a kind other than an array. */
  boolean canBind(SqlKind kind) {
    return kind != SqlKind.UNKNOWN;
  }

  /** Returns the nanoseconds of which the database's finest times are a multiple. */
  int tickNanos() {
    return 1;
  }

  /** Returns what to give the driver for a value, as a parameter or as an item of an array. */
  Object parameter(SqlKind kind, Object value) throws SQLException {
    return value;
  }

  /** Returns the item type to create an array with, or null if there are no such arrays. */
  @Nullable String arrayItemName(SqlKind kind) {
    return kind == SqlKind.ARRAY || kind == SqlKind.UNKNOWN ? null : kind.itemName;
  }

  /** Sets a parameter to null. */
  void setNull(PreparedStatement statement, int position, SqlKind kind) throws SQLException {
    statement.setNull(position, kind.code);
  }

  /** Sets a parameter to an array of what {@link #parameter} gave for items of a kind. */
  void setArray(PreparedStatement statement, int position, SqlKind kind, @Nullable Object[] items)
      throws SQLException {
    statement.setArray(position, newArray(statement, kind, items));
  }

  final Array newArray(PreparedStatement statement, SqlKind kind, @Nullable Object[] items)
      throws SQLException {
    return statement.getConnection().createArrayOf(arrayItemName(kind), items);
  }

  /** Sets a parameter to what {@link #parameter} gave. */
  void set(PreparedStatement statement, int position, SqlKind kind, Object value)
      throws SQLException {
    if (value instanceof BigDecimal decimal) {
      // With setObject, some drivers round to a whole number.
      statement.setBigDecimal(position, decimal);
    } else {
      statement.setObject(position, value);
    }
  }
}
