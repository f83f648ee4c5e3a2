package dev.sagitta.type;

import static java.util.Objects.requireNonNull;

/**
 * Times of day, read as {@code LocalTime}.
 *
 * @param unit the unit of the stored count since midnight
 */
public record TimeType(TimeUnit unit) implements DataType {
  /**
   * Creates a time type.
   *
   * @throws NullPointerException if the unit is null
   */
  public TimeType {
    requireNonNull(unit, "unit");
  }

  @Override
  public Kind kind() {
    return Kind.TIME;
  }

  /** Returns 32 for seconds and milliseconds, and 64 for the finer units. */
  public int bitWidth() {
    return unit == TimeUnit.SECOND || unit == TimeUnit.MILLISECOND ? 32 : 64;
  }

  @Override
  public String toString() {
    return "time" + bitWidth() + "[" + unit.symbol() + "]";
  }
}
