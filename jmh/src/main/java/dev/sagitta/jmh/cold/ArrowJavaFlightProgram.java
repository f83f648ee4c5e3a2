package dev.sagitta.jmh.cold;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.apache.arrow.flight.FlightClient;
import org.apache.arrow.flight.FlightStream;
import org.apache.arrow.flight.Location;
import org.apache.arrow.flight.Ticket;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BigIntVector;

/** Does what {@link SagittaFlightProgram} does, with arrow-java. */
public final class ArrowJavaFlightProgram {
  private ArrowJavaFlightProgram() {}

  public static void main(String[] arguments) throws IOException {
    FlightStream stream =
        FlightClient.builder(
                new RootAllocator(),
                Location.forGrpcInsecure("127.0.0.1", Integer.parseInt(arguments[1])))
            .build()
            .getStream(new Ticket(arguments[2].getBytes(UTF_8)));
    stream.next();
    BareProgram.report(((BigIntVector) stream.getRoot().getVector(0)).get(0));
    Runtime.getRuntime().halt(0);
  }
}
