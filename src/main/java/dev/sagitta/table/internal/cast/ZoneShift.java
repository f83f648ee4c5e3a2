package dev.sagitta.table.internal.cast;

import static java.util.Objects.requireNonNull;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.Types;
import dev.sagitta.type.internal.TimeZones;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.zone.ZoneRules;

/**
 * Moves timestamps between instants and the wall clock of their zone. A date has no zone, so a cast
 * to or from one goes by the wall clock.
 */
final class ZoneShift extends NumberCast {
  private static final long SECONDS_PER_DAY = 24 * 60 * 60;

  private final ZoneId zone;
  private final long perSecond;
  private final boolean toWallClock;

  private ZoneShift(CastSite site, TimestampType type, boolean toWallClock) {
    super(site, toWallClock ? Types.timestamp(type.unit()) : type);
    try {
      this.zone = TimeZones.named(requireNonNull(type.zone()));
    } catch (DateTimeException e) {
      throw site.impossible("this Java runtime does not know that time zone");
    }
    this.perSecond = type.unit().perSecond();
    this.toWallClock = toWallClock;
  }

  static Cast toWallClock(CastSite site, TimestampType type) {
    return new ZoneShift(site, type, true);
  }

  static Cast toInstants(CastSite site, TimestampType type) {
    return new ZoneShift(site, type, false);
  }

  @Override
  int convert(long[] values, int from, int to) {
    ZoneRules rules = zone.getRules();
    int i = from;
    try {
      for (; i < to; i++) {
        if (Math.abs(values[i]) != Long.MAX_VALUE) { // Infinity stays what it is.
          long seconds = Math.floorDiv(values[i], perSecond);
          values[i] = Math.addExact(values[i], shift(rules, seconds) * perSecond);
        }
      }
      return to;
    } catch (DateTimeException | ArithmeticException e) {
      return i;
    }
  }

  private long shift(ZoneRules rules, long seconds) {
    if (!toWallClock) {
      LocalDateTime local = LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC);
      boolean isMidnight = local.toLocalTime().equals(LocalTime.MIDNIGHT);
      ZonedDateTime zoned =
          isMidnight ? local.toLocalDate().atStartOfDay(zone) : local.atZone(zone);
      if (!zoned.toLocalDate().equals(local.toLocalDate())) {
        throw new DateTimeException("the zone skipped the whole day");
      }
      return zoned.toEpochSecond() - seconds;
    }
    long shift = rules.getOffset(Instant.ofEpochSecond(seconds)).getTotalSeconds();
    long sinceMidnight = Math.floorMod(seconds + shift, SECONDS_PER_DAY);
    // If the clocks skip midnight, the first instant of the day stands for it.
    boolean startsDay =
        sinceMidnight != 0
            && shift - rules.getOffset(Instant.ofEpochSecond(seconds - 1)).getTotalSeconds()
                >= sinceMidnight;
    return startsDay ? shift - sinceMidnight : shift;
  }

  @Override
  BigInteger convertOne(BaseBatch source, int row) {
    throw new Unfit("it is out of range, or a day that the time zone skipped");
  }
}
