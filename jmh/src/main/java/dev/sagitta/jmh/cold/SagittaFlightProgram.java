package dev.sagitta.jmh.cold;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.flight.FlightClient;
import dev.sagitta.flight.FlightReader;
import java.io.IOException;

/**
 * Gets the first row from a Flight server with Sagitta. The last two arguments are the port and the
 * ticket.
 */
public final class SagittaFlightProgram {
  private SagittaFlightProgram() {}

  public static void main(String[] arguments) throws IOException {
    FlightReader reader =
        FlightClient.connect("grpc://127.0.0.1:" + arguments[1]).get(arguments[2].getBytes(UTF_8));
    BareProgram.report(reader.read().column(0).getLong(0));
    Runtime.getRuntime().halt(0);
  }
}
