package dev.sagitta.type;

import static java.util.Objects.requireNonNull;

/**
 * Exact lengths of time, read as {@code Duration}.
 *
 * @param unit the unit of the stored count
 */
public record DurationType(TimeUnit unit) implements DataType {
  /**
   * Creates a duration type.
   *
   * @throws NullPointerException if the unit is null
   */
  public DurationType {
    requireNonNull(unit, "unit");
  }

  @Override
  public Kind kind() {
    return Kind.DURATION;
  }

  @Override
  public String toString() {
    return "duration[" + unit.symbol() + "]";
  }
}
