package dev.sagitta.flight;

import java.io.IOException;

/**
 * The common case, for a run with only the client's own jars. The argument is the port of Derby's
 * server.
 */
public final class OneQuery {
  private OneQuery() {}

  public static void main(String[] arguments) throws IOException {
    try (FlightSqlClient client = FlightSqlClient.connect("grpc://127.0.0.1:" + arguments[0])) {
      System.out.println(
          client.query("select * from intTable where id < ?", 4).numRows() + " rows");
    }
  }
}
