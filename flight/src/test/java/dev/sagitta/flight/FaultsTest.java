package dev.sagitta.flight;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.ipc.MessageEncoder;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.MockServer;
import dev.sagitta.type.Schema;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import io.grpc.okhttp.OkHttpChannelBuilder;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What the client does when a server fails, stalls or sends it elsewhere. */
@Timeout(60)
class FaultsTest {
  private static final Table TABLE = tableBuilder().column("n", new long[100_000]).build();
  private static final FlightDescriptor NAME = FlightDescriptor.ofPath("a");
  private static final byte[] NO_TICKET = {};

  private ScriptedServer server;
  private FlightClient client;

  @BeforeEach
  void start() throws IOException {
    server = new ScriptedServer();
    client =
        FlightClient.connect(server.address(), FlightOptions.defaults().withToken("open-sesame"));
  }

  @AfterEach
  void stop() {
    client.close();
    server.close();
    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> thread.getName().equals("sagitta-flight"))
        .allSatisfy(
            thread -> {
              thread.join(1000);
              assertThat(thread.isAlive()).isFalse();
            });
  }

  private static List<byte[]> messagesOf(Table table) {
    MessageEncoder encoder = new MessageEncoder(table.schema());
    return Stream.concat(
            Stream.of(encoder.schemaMessage()),
            table.batches().stream().flatMap(batch -> encoder.encode(batch).stream()))
        .map(
            message ->
                new ProtoWriter()
                    .bytes(2, message.header())
                    .bytes(Request.BODY, message.body())
                    .toBytes())
        .toList();
  }

  private void leadsTo(String... locations) {
    ProtoWriter endpoint = new ProtoWriter();
    for (String location : locations) {
      endpoint.message(2, new ProtoWriter().text(1, location));
    }
    server.on(Rpc.GET_INFO, List.of(new ProtoWriter().message(3, endpoint).toBytes()), Status.OK);
  }

  private static Table read(FlightClient client) throws IOException {
    return client.read(client.getInfo(NAME)).readTable();
  }

  @Test
  void aBadStatusAfterSomeBatchesIsAnErrorWithoutTheToken() {
    server.on(
        Rpc.GET,
        messagesOf(TABLE),
        Status.INTERNAL.withDescription("the disk is full, open-sesame"));
    assertThatThrownBy(() -> client.get(NO_TICKET).readTable())
        .hasMessage("INTERNAL: the disk is full, ***");
  }

  @Test
  void damagedBytesAreErrors() {
    List<byte[]> good = messagesOf(TABLE);
    for (byte[] bad :
        List.of(
            Arrays.copyOf(good.get(1), 500),
            new ProtoWriter().bytes(2, new byte[] {1, 2, 3}).toBytes(),
            new ProtoWriter().bytes(2, new Proto(good.get(1)).bytes(2)).toBytes())) {
      server.on(Rpc.GET, List.of(good.get(0), bad, good.get(1)), Status.OK);
      assertThatThrownBy(() -> client.get(NO_TICKET).readTable())
          .isInstanceOf(MalformedDataException.class);
    }
    server.on(Rpc.ACTION, List.of(), Status.OK);
    assertThatThrownBy(client::sessionOptions).hasMessageContaining("expected one answer");
  }

  @Test
  void theLimitsOfTheReadOptionsHold() throws IOException {
    try (FlightClient careful =
        FlightClient.connect(
            server.address(),
            FlightOptions.defaults()
                .withReadOptions(ReadOptions.defaults().withMaxMessageBytes(1000)))) {
      server.on(Rpc.GET, messagesOf(TABLE), Status.OK);
      assertThatThrownBy(() -> careful.get(NO_TICKET).readTable())
          .isInstanceOf(LimitExceededException.class);
      Table large = tableBuilder().column("n", new long[1_000_000]).build();
      server.on(Rpc.GET, messagesOf(large), Status.OK);
      assertThatThrownBy(() -> careful.get(NO_TICKET).readTable())
          .hasMessageStartingWith("RESOURCE_EXHAUSTED");
      assertThat(client.get(NO_TICKET).readTable()).isEqualTo(large);
    }
  }

  @Test
  void aSlowReaderHoldsTheServerBack() throws Exception {
    List<byte[]> messages = messagesOf(TABLE);
    CompletableFuture<ServerCall<byte[], byte[]>> sending = new CompletableFuture<>();
    server.on(
        Rpc.GET,
        call -> {
          call.sendHeaders(new Metadata());
          call.sendMessage(messages.get(0));
          sending.complete(call);
        });
    try (FlightReader reader = client.get(NO_TICKET)) {
      int sent = 0;
      for (int pauses = 0; sent < 100 && pauses < 100; pauses++) {
        for (; sent < 100 && sending.get().isReady(); sent++) {
          sending.get().sendMessage(messages.get(1));
        }
        Thread.sleep(5);
      }
      assertThat(sent).isBetween(1, 50);
      assertThat(reader.cursor().next()).isTrue();
    }
    assertThat(server.cancelled.await(30, SECONDS)).isTrue();
  }

  @Test
  void aDeadlineAnInterruptAndClosingEachEndAWait() throws Exception {
    server.on(Rpc.GET, messagesOf(TABLE.head(0)), null);
    assertThatThrownBy(() -> client.withTimeout(Duration.ofMillis(200)).get(NO_TICKET).readTable())
        .hasMessageStartingWith("DEADLINE_EXCEEDED");

    FlightReader interrupted = client.get(NO_TICKET);
    CompletableFuture.delayedExecutor(50, java.util.concurrent.TimeUnit.MILLISECONDS)
        .execute(Thread.currentThread()::interrupt);
    assertThatThrownBy(interrupted::read).isInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).isTrue();

    FlightReader closed = client.get(NO_TICKET);
    CompletableFuture.delayedExecutor(50, java.util.concurrent.TimeUnit.MILLISECONDS)
        .execute(client::close);
    assertThatThrownBy(closed::read).hasMessageStartingWith("CANCELLED");
    assertThatThrownBy(client::listActions).hasMessageStartingWith("CANCELLED");
  }

  @Test
  void anUploadWhoseSourceFailsIsCancelledAndNoneIsRetried() throws Exception {
    server.on(Rpc.PUT, List.of(), null);
    BatchSource<SQLException> failing =
        new BatchSource<>() {
          @Override
          public Schema schema() {
            return TABLE.schema();
          }

          @Override
          public RecordBatch read() throws SQLException {
            throw new SQLException("gone");
          }
        };
    assertThatThrownBy(() -> client.put(NAME, failing)).hasMessage("gone");
    assertThat(server.cancelled.await(30, SECONDS)).isTrue();
    assertThat(server.finished.getCount()).isOne();

    server.on(
        Rpc.PUT,
        call -> call.close(Status.UNAVAILABLE.withDescription("try again"), new Metadata()));
    assertThatThrownBy(() -> client.put(NAME, TABLE)).hasMessage("UNAVAILABLE: try again");
    assertThat(server.headers).hasSize(2);
  }

  @Test
  void credentialsGoToAnotherServerOnlyIfItIsTrusted() throws IOException {
    try (ScriptedServer other = new ScriptedServer();
        ScriptedServer down = new ScriptedServer();
        MockServer web = new MockServer(tableToIPC(TABLE));
        FlightClient trusting =
            FlightClient.connect(
                server.address(),
                FlightOptions.defaults().withToken("open-sesame").withTrustedHosts("127.0.0.1"))) {
      down.on(Rpc.GET, List.of(), Status.UNAVAILABLE);
      other.on(Rpc.GET, messagesOf(TABLE), Status.OK);
      for (String location : List.of(other.address(), web.address("/a").toString())) {
        leadsTo("ucx://127.0.0.1:" + down.port(), down.address(), location);
        assertThat(List.of(read(client), read(trusting))).containsOnly(TABLE);
      }
      assertThat(other.headers)
          .map(headers -> headers.get(Credentials.AUTHORIZATION))
          .containsExactly(null, "Bearer open-sesame");
      assertThat(web.requests)
          .map(request -> request.header("Authorization"))
          .startsWith((String) null)
          .endsWith("Bearer open-sesame");

      other.on(Rpc.GET, List.of(), Status.UNAUTHENTICATED);
      leadsTo(other.address());
      assertThatThrownBy(() -> read(client)).hasMessageContaining("withTrustedHosts");
    }
  }

  @Test
  void afterTlsEvenATrustedServerGetsNoCredentialsInClearText() throws IOException {
    try (Servers servers =
        new Servers(
            Location.of("grpc+tls://127.0.0.1:" + server.port()),
            FlightOptions.defaults().withTrustedHosts("127.0.0.1").settings)) {
      assertThat(
              Stream.of("grpc", "http", "grpc+tls", "https")
                  .map(
                      scheme ->
                          servers.trusts(Location.of(scheme + "://127.0.0.1:" + server.port()))))
          .containsExactly(false, false, true, true);
    }
    assertThatThrownBy(() -> FlightClient.connect("grpc://me:secret@127.0.0.1:" + server.port()))
        .hasMessageNotContaining("secret");
  }

  @Test
  void aTokenMayComeInTheTrailersOnACallersChannel() throws IOException {
    Metadata trailers = new Metadata();
    trailers.put(Credentials.AUTHORIZATION, "Bearer given");
    server.on(Rpc.HANDSHAKE, call -> call.close(Status.OK, trailers));
    server.on(Rpc.LIST_ACTIONS, List.of(), Status.OK);
    ManagedChannel channel =
        OkHttpChannelBuilder.forAddress("127.0.0.1", server.port()).usePlaintext().build();
    try (FlightClient onChannel =
        FlightClient.of(channel, FlightOptions.defaults().withPassword("a", "b"))) {
      onChannel.listActions();
    }
    assertThat(channel.isShutdown()).isFalse();
    channel.shutdownNow();
    assertThat(server.headers)
        .map(headers -> headers.get(Credentials.AUTHORIZATION))
        .containsExactly("Basic YTpi", "Bearer given");
  }

  @Test
  void anUploadThatTheServerEndsEarlyIsAnErrorOnlyIfRowsAreLost() throws IOException {
    server.on(
        Rpc.PUT,
        call ->
            CompletableFuture.delayedExecutor(100, java.util.concurrent.TimeUnit.MILLISECONDS)
                .execute(() -> call.close(Status.OK, new Metadata())));
    try (FlightExchange upload = client.startPut(NAME, TABLE.schema())) {
      assertThat(upload.read()).isNull();
      upload.write(TABLE.batches().get(0).slice(0, 0));
      assertThatThrownBy(() -> upload.write(TABLE.batches().get(0)))
          .hasMessageStartingWith("ABORTED");
    }
  }
}
