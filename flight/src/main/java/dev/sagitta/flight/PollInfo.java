package dev.sagitta.flight;

import dev.sagitta.ipc.ReadOptions;
import java.time.Instant;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** How far a query has come. Immutable. */
public final class PollInfo {
  private final Proto message;
  private final ReadOptions options;

  PollInfo(Proto message, ReadOptions options) {
    this.message = message;
    this.options = options;
  }

  /** Returns the endpoints so far, which may be read already. */
  public FlightInfo info() {
    return new FlightInfo(message.message(1), options);
  }

  /** Returns what to poll next, or null if the query is complete. */
  public @Nullable FlightDescriptor next() {
    return message.has(2) ? new FlightDescriptor(message.message(2)) : null;
  }

  /** Returns the progress from 0 to 1, if the server tells. */
  public OptionalDouble progress() {
    return message.has(3) ? OptionalDouble.of(message.real(3)) : OptionalDouble.empty();
  }

  /** Returns the time by which to poll again, or null if the server does not tell. */
  public @Nullable Instant expiry() {
    return message.time(4);
  }
}
