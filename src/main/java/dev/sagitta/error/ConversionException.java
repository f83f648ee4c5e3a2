package dev.sagitta.error;

import org.jspecify.annotations.Nullable;

/** A value cannot be read or stored exactly as the type that was asked for. */
public final class ConversionException extends ArrowException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception that says which value does not fit which type. */
  public ConversionException(String problem) {
    super(problem, null);
  }

  /** Creates an exception that says which value does not fit which type, and keeps its cause. */
  public ConversionException(String problem, @Nullable Throwable cause) {
    super(problem, cause);
  }
}
