package dev.sagitta.internal.value;

/**
 * The cause of a {@code SchemaException} for a name that no column has. It lets the command line
 * tell a mistyped name from schemas that disagree.
 */
public final class UnknownColumnException extends Exception {
  private static final long serialVersionUID = 1L;

  /** Creates the cause for a name, without a stack trace of its own. */
  public UnknownColumnException(String name) {
    super(name, null, false, false);
  }
}
