package dev.sagitta.flight;

import static java.util.stream.Collectors.toList;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.Schema;
import io.grpc.Channel;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A client of an Arrow Flight service. Safe for several threads.
 *
 * <pre>{@code
 * try (FlightClient client = FlightClient.connect("grpc://localhost:8815")) {
 *   Table trips = client.read(client.getInfo(FlightDescriptor.ofPath("trips"))).readTable();
 * }
 * }</pre>
 *
 * <p>Each call throws a {@link FlightException} if the server or the connection fails, an {@link
 * ArrowException} if the answer is malformed or exceeds a limit, and an {@link
 * InterruptedIOException} if the thread is interrupted. No call is tried again.
 */
public final class FlightClient implements Closeable {
  /**
   * A server should hold its answer to a poll until there is news. One that does not is asked no
   * more often than this.
   */
  private static final long LEAST_POLL_MILLIS = 50;

  // How a server says that a query or a session is over, or soon will be.
  private static final int ENDED = 1;
  private static final int ENDING = 2;

  private final Servers servers;
  private final FlightOptions options;
  private final FlightOptions.Settings settings;

  private FlightClient(Servers servers, FlightOptions options) {
    this.servers = servers;
    this.options = options;
    this.settings = options.settings;
  }

  /** Does what {@link #connect(String, FlightOptions)} does, with the default options. */
  public static FlightClient connect(String address) throws IOException {
    return connect(address, FlightOptions.defaults());
  }

  /**
   * Returns a client of the server at {@code grpc://host:port}, or with TLS at {@code
   * grpc+tls://host:port}. It connects at its first call.
   *
   * @throws IllegalArgumentException if the address has another form
   */
  public static FlightClient connect(String address, FlightOptions options) throws IOException {
    Location location = Location.of(address);
    if (location == null || !location.isGrpc() || address.contains("?")) {
      throw new IllegalArgumentException(
          "expected an address such as grpc://host:port or grpc+tls://host:port, with credentials only in the options");
    }
    return new FlightClient(new Servers(location, options.settings), options);
  }

  /** Returns a client on a channel of the caller's, which stays the caller's to shut down. */
  public static FlightClient of(Channel channel, FlightOptions options) {
    return new FlightClient(new Servers(channel, options.settings), options);
  }

  /**
   * Returns a view of this client whose calls have another deadline. Closing either closes both.
   */
  public FlightClient withTimeout(Duration timeout) {
    return new FlightClient(servers, options.withTimeout(timeout));
  }

  ReadOptions readOptions() {
    return settings.reading;
  }

  private List<Proto> call(Rpc rpc, byte[] request) throws IOException {
    return servers.first.start(rpc, settings.timeout).sendOnly(request).receiveAll();
  }

  private static <T> T only(List<T> answers) {
    if (answers.size() != 1) {
      throw new MalformedDataException(
          "expected one answer from the server, found " + answers.size());
    }
    return answers.get(0);
  }

  /**
   * Sends the payload of a handshake that the service defines, and returns its answer, which later
   * calls send as their token.
   */
  public byte[] handshake(byte[] payload) throws IOException {
    return servers.first.handshake(payload, settings.timeout);
  }

  /**
   * Returns the flights that meet criteria that the service defines. Empty criteria ask for all.
   */
  public List<FlightInfo> listFlights(byte[] criteria) throws IOException {
    return call(Rpc.LIST_FLIGHTS, new ProtoWriter().bytes(1, criteria).toBytes()).stream()
        .map(info -> new FlightInfo(info, settings.reading))
        .collect(toList());
  }

  /** Returns where the rows of a flight are, which may make the server run a query. */
  public FlightInfo getInfo(FlightDescriptor flight) throws IOException {
    return new FlightInfo(only(call(Rpc.GET_INFO, flight.message.toBytes())), settings.reading);
  }

  /** Starts a query, or asks how far it has come. */
  public PollInfo poll(FlightDescriptor flight) throws IOException {
    return new PollInfo(only(call(Rpc.POLL, flight.message.toBytes())), settings.reading);
  }

  /** Does what {@link #getInfo} does, by polling until the query is complete. */
  public FlightInfo pollUntilDone(FlightDescriptor flight) throws IOException {
    PollInfo state = poll(flight);
    for (FlightDescriptor next = state.next(); next != null; next = state.next()) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(LEAST_POLL_MILLIS));
      state = poll(next);
    }
    return state.info();
  }

  /** Returns the schema of a flight. */
  public Schema getSchema(FlightDescriptor flight) throws IOException {
    Schema schema =
        only(call(Rpc.GET_SCHEMA, flight.message.toBytes())).schema(1, settings.reading);
    if (schema == null) {
      throw new MalformedDataException("the server's answer has no schema");
    }
    return schema;
  }

  /** Returns the rows of a ticket on this server. */
  public FlightReader get(byte[] ticket) throws IOException {
    return new FlightReader(
        List.of(() -> new Endpoints(this, servers, settings).get(servers.first, ticket)),
        () -> null);
  }

  /**
   * Returns the rows of all endpoints of a flight, one after another, from whichever servers have
   * them.
   */
  public FlightReader read(FlightInfo flight) throws IOException {
    return read(flight.endpoints(), flight::schema);
  }

  /** Returns the rows of one endpoint, so that threads can share a flight among them. */
  public FlightReader read(FlightEndpoint endpoint) throws IOException {
    return read(List.of(endpoint), () -> null);
  }

  private FlightReader read(List<FlightEndpoint> endpoints, Supplier<@Nullable Schema> announced)
      throws IOException {
    Endpoints opener = new Endpoints(this, servers, settings);
    List<FlightReader.Opening> openings = new ArrayList<>();
    endpoints.forEach(endpoint -> openings.add(() -> opener.open(endpoint)));
    return new FlightReader(openings, announced);
  }

  /** Uploads a table, and returns the metadata of each of the server's answers. */
  public List<byte[]> put(FlightDescriptor flight, Table table) throws IOException {
    return put(flight, BatchSource.of(table.withoutLeftOutValues()));
  }

  /** Uploads the batches of a source. If that throws, the upload is cancelled. */
  public <X extends Exception> List<byte[]> put(FlightDescriptor flight, BatchSource<X> source)
      throws IOException, X {
    try (FlightExchange upload = startPut(flight, source.schema())) {
      do {
        for (RecordBatch batch = source.read(); batch != null; batch = source.read()) {
          upload.write(batch);
        }
      } while (source.nextStream());
      return upload.finish().stream().map(FlightMessage::metadata).collect(toList());
    }
  }

  /**
   * Starts an upload, to be written batch by batch and then {@linkplain FlightExchange#finish
   * finished}.
   */
  public FlightExchange startPut(FlightDescriptor flight, Schema schema) throws IOException {
    FlightExchange upload =
        new FlightExchange(servers.first.start(Rpc.PUT, settings.timeout), flight, settings, true);
    try {
      upload.start(schema);
      return upload;
    } catch (RuntimeException e) {
      upload.close();
      throw e;
    }
  }

  /** Starts a call in which both sides send batches. */
  public FlightExchange exchange(FlightDescriptor flight) throws IOException {
    FlightExchange exchange =
        new FlightExchange(
            servers.first.start(Rpc.EXCHANGE, settings.timeout), flight, settings, false);
    exchange.writeMetadata(new byte[0]);
    return exchange;
  }

  /** Runs an action that the service defines, and returns the body of each result. */
  public List<byte[]> action(String type, byte[] body) throws IOException {
    return call(Rpc.ACTION, new ProtoWriter().text(1, type).bytes(2, body).toBytes()).stream()
        .map(result -> result.bytes(1))
        .collect(toList());
  }

  /** Runs an action that has one result. */
  Proto ask(String type, byte[] body) throws IOException {
    return new Proto(only(action(type, body)));
  }

  /** Returns the description of each action, by its type. */
  public Map<String, String> listActions() throws IOException {
    Map<String, String> actions = new LinkedHashMap<>();
    call(Rpc.LIST_ACTIONS, new byte[0])
        .forEach(action -> actions.put(action.text(1), action.text(2)));
    return actions;
  }

  /** Asks the server to stop a flight's query, and tells whether it has or will. */
  public boolean cancel(FlightInfo flight) throws IOException {
    long status =
        ask("CancelFlightInfo", new ProtoWriter().bytes(1, flight.message.toBytes()).toBytes())
            .number(1);
    return status == ENDED || status == ENDING;
  }

  /**
   * Returns an endpoint with a later expiry. Reading does this itself for one that is about to
   * expire.
   */
  public FlightEndpoint renew(FlightEndpoint endpoint) throws IOException {
    return new FlightEndpoint(
        ask(
            "RenewFlightEndpoint",
            new ProtoWriter().bytes(1, endpoint.message.toBytes()).toBytes()));
  }

  /**
   * Sets options of the session, which the server knows by a cookie. A value is a string, a list of
   * them, a boolean, an integer or a double, or null to remove the option.
   *
   * @throws FlightException if the server refuses any, though it may have set the others
   */
  public void setSessionOptions(Map<String, ? extends @Nullable Object> values) throws IOException {
    SessionOptions.requireAccepted(ask("SetSessionOptions", SessionOptions.encode(values)));
  }

  /** Returns the options of the session. */
  public Map<String, @Nullable Object> sessionOptions() throws IOException {
    return SessionOptions.decode(ask("GetSessionOptions", new byte[0]));
  }

  /** Asks the server to end the session, and tells whether it has or will. */
  public boolean closeSession() throws IOException {
    long status = ask("CloseSession", new byte[0]).number(1);
    return status == ENDED || status == ENDING;
  }

  /** Cancels all calls, and ends the connections and threads of this client. */
  @Override
  public void close() {
    servers.close();
  }
}
