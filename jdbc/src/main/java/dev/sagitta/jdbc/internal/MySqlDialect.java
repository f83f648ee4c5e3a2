package dev.sagitta.jdbc.internal;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * MySQL and MariaDB, through the driver of either. Their typed getters bend what Java's classes
 * cannot hold, such as the time 25:30 and the date 0000-00-00, so such values come as text.
 */
final class MySqlDialect extends Dialect {
  private final Statement statement;
  private @Nullable ZoneOffset sessionOffset;

  MySqlDialect(Statement statement) {
    this.statement = statement;
  }

  @Override
  @Nullable SqlType named(String name, int precision, int scale) {
    return switch (name) {
      case "YEAR" -> SqlType.of(SqlKind.INT16, name, precision, scale);
      case "BIT" ->
          SqlType.of(precision > 1 ? SqlKind.UINT64 : SqlKind.BOOLEAN, name, precision, 0);
      // In place of a scale that was not declared, MariaDB sends 39.
      case "TIME" -> SqlType.of(SqlKind.TIME, name, precision, 0);
      case "DATETIME", "TIMESTAMP" -> SqlType.of(SqlKind.TIMESTAMP, name, precision, 0);
      default -> super.named(name, precision, scale);
    };
  }

  /** MySQL's driver ignores any other fetch size, and MariaDB's refuses this one. */
  @Override
  public void enableStreaming(Statement streaming) throws SQLException {
    if (streaming.getConnection().getMetaData().getDriverName().startsWith("MySQL")) {
      streaming.setFetchSize(Integer.MIN_VALUE);
    } else {
      super.enableStreaming(streaming);
    }
  }

  /** A {@code BOOLEAN} is a {@code TINYINT}, which holds any small number. */
  @Override
  boolean isStrict(SqlKind kind) {
    return kind != SqlKind.BOOLEAN;
  }

  /** Values come in binary only for a statement that the server has prepared. */
  @Override
  @Nullable String lossIn(SqlType type) throws SQLException {
    return type.kind != SqlKind.FLOAT32
            || statement.unwrap(Statement.class).getClass().getSimpleName().startsWith("Server")
        ? null
        : "the server sends only six digits of a FLOAT; cast it to DOUBLE in the query,"
            + " use a PreparedStatement with useServerPrepStmts=true";
  }

  @Override
  Getter getter(SqlType type) {
    return switch (type.kind) {
      case BOOLEAN -> (result, at) -> unlessNull(result.getLong(at), result);
      case UINT64 -> type.name.equals("BIT") ? MySqlDialect::bits : super.getter(type);
      case DATE, TIME -> ResultSet::getString;
      case TIMESTAMP -> MySqlDialect::timestamp;
      default -> super.getter(type);
    };
  }

  private static @Nullable Object bits(ResultSet result, int position) throws SQLException {
    return unlessNull(new BigDecimal(Long.toUnsignedString(result.getLong(position))), result);
  }

  /** MariaDB's driver passes the text of a valid timestamp through the default zone. */
  private static @Nullable Object timestamp(ResultSet result, int position) throws SQLException {
    try {
      LocalDateTime valid = result.getObject(position, LocalDateTime.class);
      return valid != null ? valid : result.getString(position);
    } catch (SQLException | DateTimeException notADate) {
      return result.getString(position);
    }
  }

  @Override
  boolean canBind(SqlKind kind) {
    return kind != SqlKind.TIME_WITH_ZONE && super.canBind(kind);
  }

  @Override
  int tickNanos() {
    return 1000;
  }

  @Override
  @Nullable String arrayItemName(SqlKind kind) {
    return null;
  }

  @Override
  Object parameter(SqlKind kind, Object value) throws SQLException {
    if (value instanceof OffsetDateTime instant && Infinities.signOf(value) == 0) {
      return TimeText.of(instant.withOffsetSameInstant(sessionOffset()).toLocalDateTime());
    } else if (value instanceof Float number) {
      return number.doubleValue(); // The shortest text of the greatest float is out of range.
    }
    return kind.isTemporal()
        ? TimeText.of(value)
        : value instanceof UUID ? value.toString() : value;
  }

  /**
   * The server takes an instant only as a time in the session's zone. Where clocks go back, such a
   * time stands for two instants.
   */
  private ZoneOffset sessionOffset() throws SQLException {
    if (sessionOffset == null) {
      try (Statement query = statement.getConnection().createStatement();
          ResultSet result =
              query.executeQuery(
                  "SELECT IF(@@time_zone = 'SYSTEM', @@system_time_zone, @@time_zone)")) {
        result.next();
        String zone = result.getString(1);
        if (!zone.matches("(Etc/)?UTC|[-+]\\d\\d:\\d\\d")) {
          throw new SQLException(
              "an instant can be written exactly only in a session with a fixed offset, found the zone "
                  + zone
                  + "; run SET time_zone = '+00:00' first");
        }
        sessionOffset = zone.endsWith("UTC") ? ZoneOffset.UTC : ZoneOffset.of(zone);
      }
    }
    return sessionOffset;
  }
}
