package dev.sagitta.table.internal.batch;

import dev.sagitta.error.ArrowException;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.internal.TimeZones;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** Timestamps, as a count since 1970. */
final class TimestampValues implements TemporalValues {
  private final @Nullable String zoneName;
  private final long perSecond;
  private final long nanosPerUnit;

  // Looked up on first use, because loading the zone rules is slow. A ZoneId is immutable.
  private @Nullable ZoneId zone;

  TimestampValues(TimestampType type) {

    zoneName = type.zone();
    perSecond = type.unit().perSecond();
    nanosPerUnit = type.unit().nanos();
  }

  @Override
  public Object value(IntegerBatch batch, int index, long count) {
    // DuckDB stores infinity and -infinity as these counts. In units finer than seconds they are
    // within the range of java.time, and are read as ordinary timestamps.
    if (perSecond == 1 && Math.abs(count) == Long.MAX_VALUE) {
      if (zoneName == null) {
        return count > 0 ? LocalDateTime.MAX : LocalDateTime.MIN;
      }
      return count > 0 ? Instant.MAX : Instant.MIN;
    }
    long seconds = Math.floorDiv(count, perSecond);
    int nanos = (int) ((count - seconds * perSecond) * nanosPerUnit);
    try {
      return zoneName == null
          ? LocalDateTime.ofEpochSecond(seconds, nanos, ZoneOffset.UTC)
          : Instant.ofEpochSecond(seconds, nanos);
    } catch (DateTimeException e) {
      throw beyondJavaTime(batch, index);
    }
  }

  @Override
  public @Nullable Object inZone(IntegerBatch batch, int index, Class<?> type) {
    if (zoneName == null || (type != ZonedDateTime.class && type != OffsetDateTime.class)) {
      return null;
    }
    try {
      ZonedDateTime zoned = ((Instant) batch.value(index)).atZone(zone(batch, index, zoneName));
      return type == ZonedDateTime.class ? zoned : zoned.toOffsetDateTime();
    } catch (DateTimeException e) {
      throw beyondJavaTime(batch, index);
    }
  }

  private ZoneId zone(IntegerBatch batch, int index, String name) {
    ZoneId known = zone;
    if (known == null) {
      try {
        known = TimeZones.named(name);
      } catch (DateTimeException e) {
        throw batch.unconvertible(
            index,
            "this Java runtime knows no time zone \"" + name + "\"; read the value as an Instant");
      }
      zone = known;
    }
    return known;
  }

  private ArrowException beyondJavaTime(IntegerBatch batch, int index) {
    return batch.unconvertible(
        index,
        "the "
            + batch.type()
            + " value "
            + batch.stored(index)
            + " is beyond java.time; getLong gives the stored count");
  }
}
