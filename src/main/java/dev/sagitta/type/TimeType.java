package dev.sagitta.type;

import static java.util.Objects.requireNonNull;

/**
 * Times of day, read as {@code LocalTime}.
 *
 * @param unit what is counted since midnight
 */
public record TimeType(TimeUnit unit) implements DataType {
  /** Checks the parameters. */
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
