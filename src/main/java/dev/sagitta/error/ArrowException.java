package dev.sagitta.error;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Data could not be read, converted or written. The message says what was expected, what was found
 * and, as far as known, where. The subclass tells the kind of failure.
 */
public abstract class ArrowException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String problem;
  private ErrorReason reason = ErrorReason.OTHER;
  private @Nullable String advice;
  private @Nullable ErrorPlace place;

  ArrowException(String problem, @Nullable Throwable cause) {
    super(problem, cause);
    this.problem = problem;
  }

  /** Returns the message without the location: what is wrong, and then any advice. */
  public String problem() {
    return advice == null ? problem : problem + "; " + advice;
  }

  /** Returns why this was thrown, for a program to act on. */
  public ErrorReason reason() {
    return reason;
  }

  /** Returns the end of the message that says how to get past the problem, or null. */
  public @Nullable String advice() {
    return advice;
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

  /** Sets the reason, and returns this exception to be thrown. */
  public ArrowException because(ErrorReason reason) {
    this.reason = requireNonNull(reason);
    return this;
  }

  /**
   * Sets the advice, replacing any earlier one, and returns this exception to be thrown. A program
   * can so name its own options in place of the library's.
   */
  public ArrowException advise(@Nullable String advice) {
    this.advice = advice;
    return this;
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
    if (place == null) {
      return problem();
    }
    String path = place.path();
    String row = place.row().isPresent() ? "rows[" + place.row().getAsLong() + "]" : "row";
    String at = path == null ? "" : ", at " + row + (path.startsWith("[") ? "" : ".") + path;
    return place + ": " + problem + at + (advice == null ? "" : "; " + advice);
  }
}
