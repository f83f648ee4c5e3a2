package dev.sagitta.error;

import org.jspecify.annotations.Nullable;

/** A column is missing, or two schemas that must agree do not. */
public final class SchemaException extends ArrowException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception that says how the schema differs from what was needed. */
  public SchemaException(String problem) {
    super(problem, null);
  }

  /**
   * Creates an exception that says how the schema differs from what was needed, and keeps its
   * cause.
   */
  public SchemaException(String problem, @Nullable Throwable cause) {
    super(problem, cause);
  }
}
