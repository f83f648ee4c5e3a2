package dev.sagitta.type;

import dev.sagitta.internal.value.Values;
import java.time.Duration;
import java.time.Period;

/**
 * A span of calendar time. The parts are independent, because months and days vary in length: each
 * has its own sign, and none carries over into another.
 *
 * @param months whole months
 * @param days whole days
 * @param nanos nanoseconds
 */
public record Interval(int months, int days, long nanos) {
  /** Returns the months and days. */
  public Period period() {
    return Period.of(0, months, days);
  }

  /** Returns the nanoseconds. */
  public Duration duration() {
    return Duration.ofNanos(nanos);
  }

  /** Returns the interval in the form of ISO 8601, such as {@code P14M3DT1.5S}. */
  @Override
  public String toString() {
    if (nanos == 0) {
      return period().toString();
    }
    String time = Values.text(duration());
    return months == 0 && days == 0 ? time : period() + time.substring(1);
  }
}
