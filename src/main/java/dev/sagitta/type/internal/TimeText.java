package dev.sagitta.type.internal;

import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DateType;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.HashMap;
import java.util.Map;

/** Writes dates, times and timestamps in the form of ISO 8601. */
public final class TimeText {
  private static final int SECONDS_PER_DAY = 86_400;
  private static final long MILLIS_PER_DAY = 1000L * SECONDS_PER_DAY;

  /**
   * This bound and the next lie a year inside the range of {@code LocalDate}, so that adding an
   * offset cannot leave it.
   */
  private static final long LARGEST_SECOND = 31_556_889_801_244_800L;

  private static final long SMALLEST_SECOND = -31_557_014_104_060_800L;

  private final TextBuffer out;
  private final Map<String, ZoneRules> zones = new HashMap<>();

  /** Creates a writer into a buffer. */
  public TimeText(TextBuffer out) {
    this.out = out;
  }

  /** Tells whether {@link #write} can show a stored count as a date or time, or as infinity. */
  public static boolean isWritable(DataType type, long count) {
    if (type instanceof TimeType time) {
      return count >= 0 && count <= SECONDS_PER_DAY * time.unit().perSecond();
    }
    return !(type instanceof TimestampType timestamp && timestamp.unit() == TimeUnit.SECOND)
        || (count >= SMALLEST_SECOND && count < LARGEST_SECOND)
        || Math.abs(count) == Long.MAX_VALUE;
  }

  /** Tells whether a count is the greatest or its negative, by which DuckDB means infinity. */
  public static boolean isInfinite(DataType type, long count) {
    return Math.abs(count) == (countsDays(type) ? Integer.MAX_VALUE : Long.MAX_VALUE);
  }

  private static boolean countsDays(DataType type) {
    return type instanceof DateType date && date.bitWidth() == Integer.SIZE;
  }

  /** Writes the stored count of a date, time or timestamp. */
  public void write(DataType type, long count) throws IOException {
    if (isInfinite(type, count)) {
      out.ascii(count > 0 ? "infinity" : "-infinity");
    } else {
      writeFinite(type, count, false);
    }
  }

  /**
   * Writes a count that does not stand for infinity.
   *
   * @param padded whether a fraction of a second has all the digits of its unit, even if zeros
   */
  public void writeFinite(DataType type, long count, boolean padded) throws IOException {
    if (type instanceof TimestampType timestamp) {
      timestamp(timestamp, count, padded ? timestamp.unit() : TimeUnit.SECOND);
    } else if (type instanceof TimeType time) {
      long perSecond = time.unit().perSecond();
      clock(
          (int) (count / perSecond),
          count % perSecond * time.unit().nanos(),
          padded ? time.unit() : TimeUnit.SECOND);
    } else if (countsDays(type) || count % MILLIS_PER_DAY == 0) {
      date(countsDays(type) ? count : count / MILLIS_PER_DAY);
    } else {
      // The format allows only whole days, but Arrow JS stores any time in a date64.
      timestamp(new TimestampType(TimeUnit.MILLISECOND, null), count, TimeUnit.SECOND);
    }
  }

  /** Writes a time with its offset. */
  public void write(OffsetTime time) throws IOException {
    write(time, TimeUnit.SECOND);
  }

  /**
   * Writes a time with an offset, with at least the digits of a unit. Java has no 24:00:00, so
   * extensions give {@code LocalTime.MAX} for it.
   */
  public void write(OffsetTime time, TimeUnit digits) throws IOException {
    boolean endOfDay = time.toLocalTime().equals(LocalTime.MAX);
    clock(
        endOfDay ? SECONDS_PER_DAY : time.toLocalTime().toSecondOfDay(),
        endOfDay ? 0 : time.getNano(),
        digits);
    out.ascii(time.getOffset().getId());
  }

  /** Writes a date and time with its offset. */
  public void write(OffsetDateTime time) throws IOException {
    write(time, TimeUnit.SECOND);
  }

  /** Writes a date and time with its offset, with at least the digits of a unit. */
  public void write(OffsetDateTime time, TimeUnit digits) throws IOException {
    dateAndClock(time.toEpochSecond() + time.getOffset().getTotalSeconds(), time.getNano(), digits);
    out.ascii(time.getOffset().getId());
  }

  /** Drops the zones that were looked up, because an endless input could keep naming new ones. */
  public void clearZoneCache() {
    zones.clear();
  }

  private void timestamp(TimestampType type, long count, TimeUnit digits) throws IOException {
    long seconds = Math.floorDiv(count, type.unit().perSecond());
    long nanos = (count - seconds * type.unit().perSecond()) * type.unit().nanos();
    String zone = type.zone();
    if (zone == null) {
      dateAndClock(seconds, nanos, digits);
      return;
    }
    ZoneOffset offset = rules(zone).getOffset(Instant.ofEpochSecond(seconds));
    if (offset.getTotalSeconds() % 60 != 0) {
      // Historical offsets may have seconds, which ISO 8601 cannot write.
      offset = ZoneOffset.UTC;
    }
    dateAndClock(seconds + offset.getTotalSeconds(), nanos, digits);
    out.ascii(offset.getId());
  }

  private ZoneRules rules(String zone) {
    ZoneRules rules = zones.get(zone);
    if (rules == null) {
      try {
        rules = TimeZones.named(zone).getRules();
      } catch (DateTimeException e) {
        rules = ZoneOffset.UTC.getRules();
      }
      zones.put(zone, rules);
    }
    return rules;
  }

  private void dateAndClock(long seconds, long nanos, TimeUnit digits) throws IOException {
    long days = Math.floorDiv(seconds, (long) SECONDS_PER_DAY);
    date(days);
    out.put('T');
    clock((int) (seconds - days * SECONDS_PER_DAY), nanos, digits);
  }

  private void date(long days) throws IOException {
    LocalDate date = LocalDate.ofEpochDay(days);
    if (date.getYear() < 0 || date.getYear() > 9999) {
      out.ascii(date.toString());
      return;
    }
    out.digits(date.getYear(), 4);
    part('-', date.getMonthValue(), 2);
    part('-', date.getDayOfMonth(), 2);
  }

  private void clock(int seconds, long nanos, TimeUnit digits) throws IOException {
    out.digits(seconds / 3600, 2);
    part(':', seconds / 60 % 60, 2);
    part(':', seconds % 60, 2);
    if (digits == TimeUnit.NANOSECOND || nanos % 1_000 != 0) {
      part('.', nanos, 9);
    } else if (digits == TimeUnit.MICROSECOND || nanos % 1_000_000 != 0) {
      part('.', nanos / 1_000, 6);
    } else if (digits == TimeUnit.MILLISECOND || nanos != 0) {
      part('.', nanos / 1_000_000, 3);
    }
  }

  private void part(char separator, long value, int digits) throws IOException {
    out.put(separator);
    out.digits(value, digits);
  }
}
