package dev.sagitta.type;

import static java.util.Objects.requireNonNull;

import java.util.Locale;

/**
 * Spans of calendar time, read as {@link Interval}.
 *
 * @param unit which parts are stored
 */
public record IntervalType(IntervalUnit unit) implements DataType {
  /**
   * Creates an interval type.
   *
   * @throws NullPointerException if the unit is null
   */
  public IntervalType {
    requireNonNull(unit, "unit");
  }

  @Override
  public Kind kind() {
    return Kind.INTERVAL;
  }

  @Override
  public String toString() {
    return "interval[" + unit.name().toLowerCase(Locale.ROOT) + "]";
  }
}
