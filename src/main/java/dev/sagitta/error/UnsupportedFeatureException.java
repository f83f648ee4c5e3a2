package dev.sagitta.error;

import org.jspecify.annotations.Nullable;

/** The input uses something that Sagitta does not implement, such as an unknown type or codec. */
public final class UnsupportedFeatureException extends ArrowException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception that says which feature is missing. */
  public UnsupportedFeatureException(String problem) {
    super(problem, null);
  }

  /** Creates an exception that says which feature is missing, and keeps its cause. */
  public UnsupportedFeatureException(String problem, @Nullable Throwable cause) {
    super(problem, cause);
  }
}
