package dev.sagitta.jdbc.internal;

import static java.time.format.DateTimeFormatter.BASIC_ISO_DATE;
import static java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME;
import static java.time.format.DateTimeFormatter.ISO_OFFSET_DATE_TIME;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.time.temporal.TemporalAccessor;
import org.jspecify.annotations.Nullable;

/** Microsoft SQL Server, through Microsoft's driver. */
final class SqlServerDialect extends Dialect {
  /** The driver's code for {@code datetimeoffset}. */
  private static final int DATETIMEOFFSET = -155;

  @Override
  SqlKind kindOf(int code, int precision, boolean signed) {
    return code == DATETIMEOFFSET
        ? SqlKind.TIMESTAMP_WITH_ZONE
        : super.kindOf(code, precision, signed);
  }

  @Override
  boolean canBind(SqlKind kind) {
    return kind != SqlKind.TIME_WITH_ZONE && super.canBind(kind);
  }

  @Override
  int tickNanos() {
    return 100;
  }

  @Override
  @Nullable String arrayItemName(SqlKind kind) {
    return null;
  }

  /**
   * The driver would send a time of day as a {@code datetime}, which counts in 1/300 s, and a date
   * through a calendar that lacks ten days of 1582. The server reads these forms of text alike in
   * every language.
   */
  @Override
  Object parameter(SqlKind kind, Object value) {
    return switch (kind) {
      case DATE ->
          Infinities.signOf(value) == 0
              ? BASIC_ISO_DATE.format((TemporalAccessor) value)
              : TimeText.of(value);
      case TIME -> TimeText.of(value);
      case TIMESTAMP -> ISO_LOCAL_DATE_TIME.format((TemporalAccessor) value);
      case TIMESTAMP_WITH_ZONE -> ISO_OFFSET_DATE_TIME.format((TemporalAccessor) value);
      case UUID -> value.toString();
      default -> value;
    };
  }

  /** The driver refuses the codes {@code OTHER} and {@code NULL}. */
  @Override
  void setNull(PreparedStatement statement, int position, SqlKind kind) throws SQLException {
    statement.setNull(position, kind.hasPlainCode() ? kind.code : Types.VARCHAR);
  }
}
