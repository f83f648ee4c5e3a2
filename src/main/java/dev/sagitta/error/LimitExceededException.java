package dev.sagitta.error;

import org.jspecify.annotations.Nullable;

/** The data is larger than an option, the heap or the format allows. */
public final class LimitExceededException extends ArrowException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception that says which limit was met and how to get past it. */
  public LimitExceededException(String problem) {
    super(problem, null);
  }

  /**
   * Creates an exception that says which limit was met and how to get past it, and keeps its cause.
   */
  public LimitExceededException(String problem, @Nullable Throwable cause) {
    super(problem, cause);
  }
}
