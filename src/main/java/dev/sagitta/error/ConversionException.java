package dev.sagitta.error;

import org.jspecify.annotations.Nullable;

/** A value cannot be given, or stored, exactly in the form that was asked for. */
public final class ConversionException extends ArrowException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception that says which value does not fit which form. */
  public ConversionException(String problem) {
    super(problem, null);
  }

  /** Creates an exception that says which value does not fit which form, and keeps its cause. */
  public ConversionException(String problem, @Nullable Throwable cause) {
    super(problem, cause);
  }
}
