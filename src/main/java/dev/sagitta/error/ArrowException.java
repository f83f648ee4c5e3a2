package dev.sagitta.error;

import org.jspecify.annotations.Nullable;

/**
 * Data could not be read, converted or written. The message says what was expected, what was found
 * and, as far as known, where. The subclass tells the kind of failure.
 */
public abstract class ArrowException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String problem;
  private @Nullable String location;

  ArrowException(String problem, @Nullable Throwable cause) {
    super(problem, cause);
    this.problem = problem;
  }

  /** Returns what is wrong, without the location. */
  public String problem() {
    return problem;
  }

  /** Returns where it is wrong, such as {@code column "tags.item", batch 3}, or null if unknown. */
  public @Nullable String location() {
    return location;
  }

  /** Sets the location, replacing any earlier one, and returns this exception to be thrown. */
  public ArrowException at(String location) {
    this.location = location;
    return this;
  }

  /** Sets the location unless a more exact one is known, and returns this exception. */
  public ArrowException orAt(String location) {
    return this.location == null ? at(location) : this;
  }

  @Override
  public String getMessage() {
    return location == null ? problem : location + ": " + problem;
  }
}
