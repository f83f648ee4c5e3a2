package dev.sagitta.build.internal.infer;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;

import dev.sagitta.build.internal.input.Scalars;
import dev.sagitta.type.DataType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;

/** The unit and the time zone that the times, timestamps or durations in one field need. */
final class ObservedTimes {
  private boolean needsNanos;

  /** The zone that all values share, UTC if they differ, or null if there was none. */
  private @Nullable String zone;

  void observe(Object value) {
    Instant instant = Scalars.asInstant(value);
    if (instant != null) {
      String own = zoneOf(value);
      zone = zone == null || zone.equals(own) ? own : ClassTypes.UTC;
    }
    Object time = instant == null ? value : instant;
    if (time instanceof Duration duration) {
      needsNanos |= duration.get(ChronoUnit.NANOS) % 1000 != 0;
    } else if (time instanceof Temporal temporal && temporal.isSupported(NANO_OF_SECOND)) {
      needsNanos |= temporal.get(NANO_OF_SECOND) % 1000 != 0;
    }
  }

  TimeUnit unit() {
    return needsNanos ? TimeUnit.NANOSECOND : TimeUnit.MICROSECOND;
  }

  /**
   * Returns the type of the timestamps, with the zone of their class's type if no value had one.
   */
  DataType timestamp(TimestampType classType) {
    return Types.timestamp(unit(), zone == null ? classType.zone() : zone);
  }

  /** Returns the zone of a point in time by a name that Arrow allows. */
  private static String zoneOf(Object value) {
    ZoneId zone;
    if (value instanceof ZonedDateTime zoned) {
      zone = zoned.getZone();
    } else if (value instanceof OffsetDateTime time && time.getOffset().getTotalSeconds() != 0) {
      zone = time.getOffset();
    } else {
      return ClassTypes.UTC;
    }
    String id = zone.getId();
    boolean spellsOffset = id.indexOf(':') >= 0 || id.equals("Z") || id.equals("UT");
    if (!spellsOffset) {
      return id;
    }
    int seconds = zone.getRules().getOffset(Instant.EPOCH).getTotalSeconds();
    return seconds % 60 != 0 ? ClassTypes.UTC : seconds == 0 ? "+00:00" : zone.normalized().getId();
  }
}
