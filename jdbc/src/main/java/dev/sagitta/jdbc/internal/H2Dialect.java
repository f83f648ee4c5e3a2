package dev.sagitta.jdbc.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** H2. It follows JDBC, but the type of an array's items is known only from the type's name. */
final class H2Dialect extends Dialect {
  private static final Pattern ARRAY = Pattern.compile("(?s)(.*) ARRAY(\\[\\d+])?");

  @Override
  @Nullable SqlType named(String name, int precision, int scale) {
    Matcher array = ARRAY.matcher(name);
    if (array.matches()) {
      return arrayOf(name, array.group(1), SqlType.UNKNOWN_PRECISION, 0);
    }
    TypeName type = TypeName.of(name, precision, scale);
    if (type.bare().equals("DECFLOAT")) {
      return SqlType.of(SqlKind.DECIMAL, name, SqlType.UNKNOWN_PRECISION, 0);
    }
    SqlKind kind = name.startsWith("ENUM(") ? SqlKind.TEXT : kindOf(type.bare());
    return kind == null ? null : type.as(kind);
  }

  private static @Nullable SqlKind kindOf(String name) {
    return switch (name) {
      case "NULL" -> SqlKind.NULL;
      case "BOOLEAN" -> SqlKind.BOOLEAN;
      case "TINYINT" -> SqlKind.INT8;
      case "SMALLINT" -> SqlKind.INT16;
      case "INTEGER" -> SqlKind.INT32;
      case "BIGINT" -> SqlKind.INT64;
      case "REAL" -> SqlKind.FLOAT32;
      case "FLOAT", "DOUBLE PRECISION" -> SqlKind.FLOAT64;
      case "NUMERIC", "DECIMAL" -> SqlKind.DECIMAL;
      case "CHARACTER", "CHARACTER VARYING", "CHARACTER LARGE OBJECT", "VARCHAR_IGNORECASE" ->
          SqlKind.TEXT;
      case "JSON" -> SqlKind.JSON;
      case "BINARY", "BINARY VARYING", "BINARY LARGE OBJECT" -> SqlKind.BINARY;
      case "UUID" -> SqlKind.UUID;
      case "DATE" -> SqlKind.DATE;
      case "TIME" -> SqlKind.TIME;
      case "TIME WITH TIME ZONE" -> SqlKind.TIME_WITH_ZONE;
      case "TIMESTAMP" -> SqlKind.TIMESTAMP;
      case "TIMESTAMP WITH TIME ZONE" -> SqlKind.TIMESTAMP_WITH_ZONE;
      default -> null;
    };
  }

  /** In a {@code java.sql.Array}, H2 would pass times through the default zone. */
  @Override
  void setArray(PreparedStatement statement, int position, SqlKind kind, @Nullable Object[] items)
      throws SQLException {
    statement.setObject(position, items);
  }

  /** H2 parses bytes as JSON, but would store a string as one JSON string. */
  @Override
  Object parameter(SqlKind kind, Object value) {
    return kind == SqlKind.JSON ? value.toString().getBytes(UTF_8) : value;
  }
}
