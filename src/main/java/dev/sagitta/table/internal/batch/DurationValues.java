package dev.sagitta.table.internal.batch;

import dev.sagitta.type.DurationType;
import dev.sagitta.type.TimeUnit;
import java.time.Duration;

/** Exact lengths of time, as a count. */
final class DurationValues implements TemporalValues {
  private final TimeUnit unit;

  DurationValues(DurationType type) {
    unit = type.unit();
  }

  @Override
  public Object value(IntegerBatch batch, int index, long count) {
    return Duration.ofSeconds(count / unit.perSecond(), count % unit.perSecond() * unit.nanos());
  }
}
