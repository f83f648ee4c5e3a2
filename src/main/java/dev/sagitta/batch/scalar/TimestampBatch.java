package dev.sagitta.batch.scalar;

import dev.sagitta.batch.base.FieldNode;
import dev.sagitta.error.ArrowException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.TimestampType;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** Timestamps, as a count since 1970. */
final class TimestampBatch extends IntegerBatch {
  private final @Nullable String zoneName;
  private final long perSecond;
  private final long nanosPerUnit;

  // Looked up on first use, because loading the zone rules is slow. A ZoneId is immutable.
  private @Nullable ZoneId zone;

  TimestampBatch(FieldNode node, Bytes values) {
    super(node, values);
    TimestampType type = (TimestampType) node.type;
    zoneName = type.zone();
    perSecond = type.unit().perSecond();
    nanosPerUnit = type.unit().nanos();
  }

  @Override
  public long stored(int index) {
    return values.longWithin(index * Long.BYTES);
  }

  @Override
  public Object value(int index) {
    long count = stored(index);
    // DuckDB's infinities. In the finer units they are ordinary, if remote, points in time.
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
      throw beyondJavaTime(index);
    }
  }

  @Override
  public Object convert(int index, Class<?> type) {
    if (zoneName == null || (type != ZonedDateTime.class && type != OffsetDateTime.class)) {
      return super.convert(index, type);
    }
    try {
      ZonedDateTime zoned = ((Instant) value(index)).atZone(zone(index, zoneName));
      return type == ZonedDateTime.class ? zoned : zoned.toOffsetDateTime();
    } catch (DateTimeException e) {
      throw beyondJavaTime(index);
    }
  }

  private ZoneId zone(int index, String name) {
    ZoneId known = zone;
    if (known == null) {
      try {
        known = ZoneId.of(name, ZoneId.SHORT_IDS);
      } catch (DateTimeException e) {
        throw unconvertible(
            index,
            "this Java runtime knows no time zone \"" + name + "\"; read the value as an Instant");
      }
      zone = known;
    }
    return known;
  }

  private ArrowException beyondJavaTime(int index) {
    return unconvertible(
        index,
        "the "
            + type()
            + " value "
            + stored(index)
            + " is beyond java.time; getLong gives the stored count");
  }
}
