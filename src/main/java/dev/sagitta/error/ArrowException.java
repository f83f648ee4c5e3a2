package dev.sagitta.error;

import org.jspecify.annotations.Nullable;

/**
 * Data could not be read, converted or written. The message says what was expected, what was found
 * and, as far as known, where. The subclass tells the kind of failure.
 */
public abstract class ArrowException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String problem;
  private @Nullable ErrorPlace place;

  ArrowException(String problem, @Nullable Throwable cause) {
    super(problem, cause);
    this.problem = problem;
  }

  /** Returns what is wrong, without the location. */
  public String problem() {
    return problem;
  }

  /**
   * Returns where the problem is, such as {@code column "tags.item", batch 3}, or null if unknown.
   */
  public @Nullable String location() {
    return place == null ? null : place.toString();
  }

  /** Returns the {@linkplain #location() location} in parts, for a program to act on. */
  public ErrorPlace place() {
    return place == null ? ErrorPlace.unknown() : place;
  }

  /**
   * Sets the location in words, replacing any earlier one, and returns this exception to be thrown.
   */
  public ArrowException at(String location) {
    return at(ErrorPlace.describedAs(location));
  }

  /** Sets the location in words unless one is known already, and returns this exception. */
  public ArrowException orAt(String location) {
    return orAt(ErrorPlace.describedAs(location));
  }

  /** Sets the place, replacing any earlier one, and returns this exception to be thrown. */
  public ArrowException at(ErrorPlace place) {
    this.place = place.equals(ErrorPlace.unknown()) ? null : place;
    return this;
  }

  /** Sets the place unless one is known already, and returns this exception. */
  public ArrowException orAt(ErrorPlace place) {
    return this.place == null ? at(place) : this;
  }

  @Override
  public String getMessage() {
    return place == null ? problem : place + ": " + problem;
  }
}
