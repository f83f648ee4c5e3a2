package dev.sagitta.flight;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Names a flight: by a path, or by a command that the server understands. Immutable. */
public final class FlightDescriptor {
  private static final int PATH = 1;
  private static final int COMMAND = 2;

  final Proto message;

  FlightDescriptor(Proto message) {
    this.message = message;
  }

  /** Returns the descriptor of a path. */
  public static FlightDescriptor ofPath(String... parts) {
    return new FlightDescriptor(
        new Proto(new ProtoWriter().number(1, PATH).texts(3, List.of(parts)).toBytes()));
  }

  /** Returns the descriptor of a command. */
  public static FlightDescriptor ofCommand(byte[] command) {
    return new FlightDescriptor(
        new Proto(new ProtoWriter().number(1, COMMAND).bytes(2, command).toBytes()));
  }

  /** Returns the path, which is empty for a command. */
  public List<String> path() {
    return message.texts(3);
  }

  /** Returns the command, which is empty for a path. */
  public byte[] command() {
    return message.bytes(2);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FlightDescriptor that
        && path().equals(that.path())
        && message.view(2).equals(that.message.view(2));
  }

  @Override
  public int hashCode() {
    return Objects.hash(path(), message.view(2));
  }

  /** Returns the path, or the size of the command, which may hold a secret. */
  @Override
  public String toString() {
    return message.number(1) == PATH
        ? path().toString()
        : "a command of " + command().length + " bytes";
  }
}
