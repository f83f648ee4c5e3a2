package dev.sagitta.flight;

import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.type.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a server tells of a flight, and its endpoints. Immutable. */
public final class FlightInfo {
  final Proto message;
  private final ReadOptions options;

  FlightInfo(Proto message, ReadOptions options) {
    this.message = message;
    this.options = options;
  }

  /** Returns the schema, or null if the server leaves it to the endpoints. */
  public @Nullable Schema schema() {
    return message.schema(1, options);
  }

  /** Returns the flight's name. */
  public FlightDescriptor descriptor() {
    return new FlightDescriptor(message.message(2));
  }

  /** Returns the endpoints, which together have all rows. */
  public List<FlightEndpoint> endpoints() {
    return message.each(3, endpoint -> new FlightEndpoint(new Proto(endpoint)));
  }

  /** Returns the number of rows, or -1 if it is unknown. */
  public long numRows() {
    return message.number(4);
  }

  /** Returns the number of bytes, or -1 if it is unknown. */
  public long sizeInBytes() {
    return message.number(5);
  }

  /** Tells whether the order of the endpoints is that of the rows. */
  public boolean isOrdered() {
    return message.number(6) != 0;
  }

  /** Returns the application's metadata, which may be empty. */
  public byte[] metadata() {
    return message.bytes(7);
  }
}
