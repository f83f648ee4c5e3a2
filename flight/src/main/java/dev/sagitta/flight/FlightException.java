package dev.sagitta.flight;

import io.grpc.Status;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A call failed. The message has the server's status and its own message, without any credential.
 */
public final class FlightException extends IOException {
  private static final long serialVersionUID = 1L;

  private final Status.Code code;

  FlightException(Status.Code code, String message, @Nullable Throwable cause) {
    super(code + ": " + message, cause);
    this.code = code;
  }

  /** Returns the status, such as {@code UNAUTHENTICATED} or {@code DEADLINE_EXCEEDED}. */
  public Status.Code code() {
    return code;
  }
}
