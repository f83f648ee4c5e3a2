package dev.sagitta.table.internal.batch;

import dev.sagitta.type.DataType;
import dev.sagitta.type.DateType;
import dev.sagitta.type.DurationType;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimestampType;
import org.jspecify.annotations.Nullable;

/** Gives the Java values of a type whose rows are stored as counts of time. */
interface TemporalValues {
  static TemporalValues of(DataType type) {
    if (type instanceof DateType date) {
      return new DateValues(date);
    } else if (type instanceof TimeType time) {
      return new TimeValues(time);
    } else if (type instanceof TimestampType timestamp) {
      return new TimestampValues(timestamp);
    }
    return new DurationValues((DurationType) type);
  }

  /**
   * Returns the Java value of the count that is stored in a row. The batch and the index locate the
   * error if it has none.
   */
  Object value(IntegerBatch batch, int index, long count);

  /**
   * Returns a row as a {@code ZonedDateTime} or {@code OffsetDateTime}, or null if {@code type} is
   * neither or the column has no time zone.
   */
  default @Nullable Object inZone(IntegerBatch batch, int index, Class<?> type) {
    return null;
  }

  /** Returns how a count departs from the specification, or null if it does not. */
  default @Nullable String specViolation(long count) {
    return null;
  }
}
