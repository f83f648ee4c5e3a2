import org.apache.arrow.flight.FlightServer;
import org.apache.arrow.flight.Location;
import org.apache.arrow.flight.sql.example.FlightSqlExample;
import org.apache.arrow.memory.RootAllocator;

/**
 * arrow-java's example of Flight SQL over Derby, on loopback. It prints its port, and ends with its
 * input.
 */
final class DerbyServer {
  private DerbyServer() {}

  public static void main(String[] arguments) throws Exception {
    FlightSqlExample example = new FlightSqlExample(Location.reuseConnection(), "derbyDB");
    System.out.println(
        FlightServer.builder(new RootAllocator(), Location.forGrpcInsecure("127.0.0.1", 0), example)
            .build()
            .start()
            .getPort());
    System.in.readAllBytes();
    System.exit(0);
  }
}
