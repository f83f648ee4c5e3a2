package dev.sagitta.error;

import org.jspecify.annotations.Nullable;

/** The input is not Arrow, is cut short, or contradicts itself. */
public final class MalformedDataException extends ArrowException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception that says what was expected and what was found. */
  public MalformedDataException(String problem) {
    super(problem, null);
  }

  /** Creates an exception that says what was expected and what was found, and keeps its cause. */
  public MalformedDataException(String problem, @Nullable Throwable cause) {
    super(problem, cause);
  }
}
