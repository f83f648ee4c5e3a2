package dev.sagitta.flight;

import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.ReadOptions;
import io.grpc.Status;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Opens the stream of an endpoint, at the first of its locations that can be reached. */
final class Endpoints {
  /** A ticket is renewed if it has less time left than this. */
  private static final Duration EXPIRY_MARGIN = Duration.ofSeconds(2);

  private final FlightClient client;
  private final Servers servers;
  private final FlightOptions.Settings settings;

  Endpoints(FlightClient client, Servers servers, FlightOptions.Settings settings) {
    this.client = client;
    this.servers = servers;
    this.settings = settings;
  }

  Incoming open(FlightEndpoint given) throws IOException {
    FlightEndpoint endpoint = fresh(given);
    List<String> addresses = endpoint.locations();
    if (addresses.isEmpty() || addresses.stream().anyMatch(servers::isFirst)) {
      return get(servers.first, endpoint.ticket());
    }
    IOException failure =
        new FlightException(
            Status.Code.UNIMPLEMENTED,
            "an endpoint has no location of gRPC over TCP, or of HTTP",
            null);
    for (String address : addresses) {
      Location location = Location.of(address);
      try {
        if (location != null) {
          return location.isGrpc() ? get(location, endpoint.ticket()) : fetch(location, address);
        }
      } catch (IOException e) {
        if (e instanceof FlightException refusal
            ? refusal.code() != Status.Code.UNAVAILABLE
            : Thread.currentThread().isInterrupted()) {
          throw e;
        }
        failure = e;
      }
    }
    throw failure;
  }

  private FlightEndpoint fresh(FlightEndpoint endpoint) throws IOException {
    Instant expiry = endpoint.expiry();
    try {
      return expiry != null && expiry.isBefore(Instant.now().plus(EXPIRY_MARGIN))
          ? client.renew(endpoint)
          : endpoint;
    } catch (FlightException notRenewed) {
      return endpoint; // The two clocks may differ, so the server is left to judge the ticket.
    }
  }

  private Incoming get(Location location, byte[] ticket) throws IOException {
    try {
      return get(servers.at(location), ticket);
    } catch (FlightException e) {
      boolean lacksCredentials =
          (e.code() == Status.Code.UNAUTHENTICATED || e.code() == Status.Code.PERMISSION_DENIED)
              && !servers.trusts(location);
      String advice =
          lacksCredentials
              ? "; credentials go to another server only by withTrustedHosts, and never in clear text after TLS"
              : "";
      throw new FlightException(
          e.code(),
          "the endpoint at "
              + location.authority()
              + " failed with "
              + servers.first.credentials.scrub(String.valueOf(e.getMessage()))
              + advice,
          e.getCause());
    }
  }

  /** Asks a server for a ticket's rows, and waits for their schema. */
  Incoming get(Server server, byte[] ticket) throws IOException {
    Incoming stream =
        new IncomingData(
            server
                .start(Rpc.GET, settings.timeout)
                .sendOnly(new ProtoWriter().bytes(1, ticket).toBytes()),
            settings.reading);
    stream.awaitSchema();
    return stream;
  }

  private Incoming fetch(Location location, String address) throws IOException {
    ReadOptions options =
        settings.timeout == null
            ? settings.reading
            : settings.reading.withTimeouts(settings.timeout, settings.timeout);
    for (Map.Entry<String, String> header :
        (servers.trusts(location) ? servers.first.credentials.headers() : Map.<String, String>of())
            .entrySet()) {
      options = options.withHeader(header.getKey(), header.getValue());
    }
    try {
      return Incoming.of(BatchReader.open(new URI(address), options));
    } catch (URISyntaxException e) {
      throw new IOException(
          "the address of the endpoint at "
              + location.authority()
              + " is not valid: "
              + e.getReason());
    }
  }
}
