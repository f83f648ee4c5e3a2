package dev.sagitta.jdbc.internal;

import dev.sagitta.type.DataType;
import dev.sagitta.type.DateType;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;

/**
 * Infinite dates and timestamps. Drivers give them as the extremes of {@code java.time}. Arrow has
 * none, so they are stored as DuckDB exports them: as the greatest count, and as its negative.
 */
final class Infinities {
  private Infinities() {}

  /** Returns 1 for infinity, -1 for minus infinity, and 0 for any other value. */
  static int signOf(Object value) {
    if (value instanceof LocalDateTime local) {
      return sign(local.equals(LocalDateTime.MAX), local.equals(LocalDateTime.MIN));
    } else if (value instanceof OffsetDateTime zoned) {
      return signOf(zoned.toLocalDateTime());
    } else if (value instanceof LocalDate date) {
      return sign(date.equals(LocalDate.MAX), date.equals(LocalDate.MIN));
    }
    return 0;
  }

  private static int sign(boolean positive, boolean negative) {
    return positive ? 1 : negative ? -1 : 0;
  }

  /** Returns the count that stands for infinity in a date or timestamp type. */
  static long count(DataType type) {
    return type instanceof DateType date && date.bitWidth() == Integer.SIZE
        ? Integer.MAX_VALUE
        : Long.MAX_VALUE;
  }

  /** Returns the extreme that a count of a date or timestamp type stands for, or else null. */
  static @Nullable Object valueOf(long count, DataType type, SqlKind kind) {
    if (Math.abs(count) != count(type)) {
      return null;
    }
    return switch (kind) {
      case DATE -> count > 0 ? LocalDate.MAX : LocalDate.MIN;
      case TIMESTAMP -> count > 0 ? LocalDateTime.MAX : LocalDateTime.MIN;
      default -> count > 0 ? OffsetDateTime.MAX : OffsetDateTime.MIN;
    };
  }
}
