package dev.sagitta.table.internal.batch;

import dev.sagitta.type.DateType;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Dates, as days or milliseconds since 1970. */
final class DateValues implements TemporalValues {
  private static final long MILLIS_PER_DAY = 86_400_000;

  private final boolean countsDays;

  DateValues(DateType type) {
    countsDays = type.bitWidth() == Integer.SIZE;
  }

  @Override
  public Object value(IntegerBatch batch, int index, long count) {
    return LocalDate.ofEpochDay(countsDays ? count : Math.floorDiv(count, MILLIS_PER_DAY));
  }

  @Override
  public @Nullable String specViolation(long count) {
    return !countsDays && count % MILLIS_PER_DAY != 0 ? "is not a whole number of days" : null;
  }
}
