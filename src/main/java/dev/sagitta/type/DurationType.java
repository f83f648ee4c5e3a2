package dev.sagitta.type;

import static java.util.Objects.requireNonNull;

/**
 * Exact lengths of time, read as {@code Duration}.
 *
 * @param unit what is counted
 */
public record DurationType(TimeUnit unit) implements DataType {
  /** Checks the parameters. */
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
