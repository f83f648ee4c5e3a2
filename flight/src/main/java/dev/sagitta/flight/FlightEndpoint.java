package dev.sagitta.flight;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One part of a flight's rows, and where to get it. Immutable. */
public final class FlightEndpoint {
  final Proto message;

  FlightEndpoint(Proto message) {
    this.message = message;
  }

  /** Returns the ticket that the rows are asked for with. */
  public byte[] ticket() {
    return message.message(1).bytes(1);
  }

  /**
   * Returns the addresses that each have the rows. With none, the server that was asked has them.
   */
  public List<String> locations() {
    return message.each(2, location -> new Proto(location).text(1));
  }

  /**
   * Returns the time until which the ticket may be used, even twice, or null if the server does not
   * tell.
   */
  public @Nullable Instant expiry() {
    return message.time(3);
  }

  /** Returns the application's metadata, which may be empty. */
  public byte[] metadata() {
    return message.bytes(4);
  }
}
