package dev.sagitta.table.internal.batch;

import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimeUnit;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/** Times of day, as a count since midnight. */
final class TimeValues implements TemporalValues {
  private final long perDay;
  private final long nanosPerUnit;

  TimeValues(TimeType type) {
    TimeUnit unit = type.unit();
    perDay = 86_400 * unit.perSecond();
    nanosPerUnit = unit.nanos();
  }

  @Override
  public Object value(IntegerBatch batch, int index, long count) {
    if (count < 0 || count > perDay) {
      throw batch.unconvertible(
          index,
          "the "
              + batch.type()
              + " value "
              + count
              + " is not a time of day; getLong gives the stored count");
    }
    return count == perDay ? LocalTime.MAX : LocalTime.ofNanoOfDay(count * nanosPerUnit);
  }

  @Override
  public @Nullable String specViolation(long count) {
    return count < 0 || count >= perDay ? "is not a time before 24:00:00" : null;
  }
}
