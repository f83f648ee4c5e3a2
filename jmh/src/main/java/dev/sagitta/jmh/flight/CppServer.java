package dev.sagitta.jmh.flight;

import static dev.sagitta.Arrow.tableBuilder;

import dev.sagitta.flight.FlightClient;
import dev.sagitta.flight.FlightDescriptor;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Random;

/** Arrow C++'s Flight server in a process of its own, which has one table of numbers. */
public final class CppServer implements AutoCloseable {
  /** The path of the table, and its ticket. */
  public static final String NAME = "numbers";

  /** So many rows take just under 2 MiB. */
  static final int BATCH_ROWS = 250_000;

  private static final Path PYTHON = Path.of(System.getProperty("flight.python", ""));

  /** The port on loopback. */
  public final int port;

  final Table table;
  private final Process process;

  /** Starts the server with a table of about so many rows. */
  public CppServer(int rows) throws IOException {
    process =
        new ProcessBuilder(PYTHON.toString(), "flight/src/servers/python/server.py")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    port = Integer.parseInt(process.inputReader().readLine());
    Table batch =
        tableBuilder()
            .column("n", new Random(1).longs(Math.min(rows, BATCH_ROWS)).toArray())
            .build();
    table = Table.concatAll(Collections.nCopies(Math.max(rows / BATCH_ROWS, 1), batch));
    try (FlightClient client = FlightClient.connect("grpc://127.0.0.1:" + port)) {
      client.put(FlightDescriptor.ofPath(NAME), table);
    }
  }

  /** Tells whether .ci/flight has installed it. */
  public static boolean isInstalled() {
    return Files.isRegularFile(PYTHON);
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
