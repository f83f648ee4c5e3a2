package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Numbered.ids;
import static dev.sagitta.testing.Numbered.range;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Numbered;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class BatchProcessorTest {
  private static final byte[] STREAM = Numbered.written(10, 2, WriteOptions.stream());

  private final Receiver receiver = new Receiver();
  private HttpServer server;

  @AfterEach
  void stopServer() {
    if (server != null) {
      server.stop(0);
    }
  }

  @Test
  void readsAnHttpResponseOfAKnownLength() throws Exception {
    Table table = Numbered.table(50, 2000);
    fetch(
        exchange -> {
          exchange.sendResponseHeaders(200, TableWriter.sizeOf(table, WriteOptions.file()));
          tableToIPC(table, exchange.getResponseBody(), WriteOptions.file());
          exchange.close();
        });

    receiver.subscription.request(Long.MAX_VALUE);
    receiver.subscription.request(Long.MAX_VALUE);
    receiver.end.get();
    assertThat(ids(receiver.batches)).isEqualTo(range(0, 100_000));
  }

  @Test
  void eachBatchArrivesBeforeTheServerSendsTheNext() throws Exception {
    Semaphore received = new Semaphore(0);
    fetch(
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          try (exchange;
              BatchWriter writer =
                  BatchWriter.open(
                      exchange.getResponseBody(), Numbered.SCHEMA, WriteOptions.stream())) {
            for (RecordBatch batch : Numbered.batches(3, 2)) {
              writer.write(batch);
              received.acquireUninterruptibly();
            }
            writer.finish();
          }
        });

    for (int i = 0; i < 3; i++) {
      receiver.subscription.request(1);
      assertThat(receiver.batches.take().column("label").getString(0)).isEqualTo("label " + i);
      received.release();
    }
    receiver.end.get();
  }

  @Test
  void aSlowSubscriberHoldsBackAnEndlessServerAndCancellingStopsIt() throws Exception {
    AtomicLong sent = new AtomicLong();
    CompletableFuture<IOException> disconnected = new CompletableFuture<>();
    fetch(
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          RecordBatch batch = Numbered.plain(0, 10_000, "id");
          WriteOptions counted =
              WriteOptions.stream().withProgress((bytes, rows) -> sent.set(bytes));
          try (BatchWriter writer =
              BatchWriter.open(exchange.getResponseBody(), batch.schema(), counted)) {
            while (true) {
              writer.write(batch);
            }
          } catch (IOException e) {
            disconnected.complete(e);
          }
        });

    receiver.subscription.request(1);
    receiver.batches.take();
    for (long before = -1; before != sent.get(); Thread.sleep(200)) {
      before = sent.get();
      assertThat(before).as("no more than the sockets hold").isLessThan(100 << 20);
    }
    assertThat(receiver.batches).isEmpty();
    receiver.subscription.cancel();
    disconnected.get();
    assertThat(receiver.end).isNotDone();
  }

  @Test
  void anErrorPageIsNamed() throws Exception {
    fetch(
        exchange -> {
          exchange.sendResponseHeaders(502, 0);
          exchange.getResponseBody().write("<html>Bad Gateway</html>".getBytes(UTF_8));
          exchange.close();
        });

    assertThatThrownBy(receiver.end::get)
        .cause()
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining("Bad Gateway");
  }

  private void fetch(HttpHandler handler) throws Exception {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    server = HttpServer.create(new InetSocketAddress(loopback, 0), 0);
    server.createContext("/", handler);
    server.start();
    URI uri =
        new URI(
            "http",
            null,
            loopback.getHostAddress(),
            server.getAddress().getPort(),
            "/",
            null,
            null);
    HttpClient client =
        HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .version(HttpClient.Version.HTTP_1_1)
            .build();
    BatchProcessor processor = new BatchProcessor();
    processor.subscribe(receiver);
    client
        .send(HttpRequest.newBuilder(uri).build(), BodyHandlers.ofPublisher())
        .body()
        .subscribe(processor);
  }

  @Test
  void runsOneBatchAheadAndCompletesWithoutBeingAsked() {
    List<Long> ends = new ArrayList<>();
    byte[] bytes =
        Numbered.written(3, 2, WriteOptions.stream().withProgress((end, rows) -> ends.add(end)));
    Sender sender = new Sender(bytes, null, ReadOptions.defaults());

    for (int i = 0; i < 3; i++) {
      assertThat(receiver.batches).hasSize(i);
      assertThat(sender.position).isEqualTo(ends.get(i).intValue());
      receiver.subscription.request(1);
    }
    assertThat(receiver.end).isCompleted();
    assertThat(sender.cancelled).isFalse();
  }

  @Test
  void requestsFromWithinOnNextDoNotNest() {
    receiver.asksForMore = true;
    new Sender(Numbered.written(5000, 1, WriteOptions.stream()), null, ReadOptions.defaults());

    receiver.subscription.request(1);
    assertThat(ids(receiver.batches)).isEqualTo(range(0, 5000));
  }

  @Test
  void aStreamWithNoBatchStillHasASchema() {
    Sender sender =
        new Sender(
            new MessageEncoder(Numbered.SCHEMA).schemaMessage().toByteArray(),
            null,
            ReadOptions.defaults());

    assertThat(receiver.end).isCompleted();
    assertThat(sender.processor.schema()).isEqualTo(Numbered.SCHEMA);
  }

  @Test
  void theRowLimitCompletesTheBatchesAndCancelsTheBytes() {
    Sender sender = new Sender(STREAM, null, ReadOptions.defaults().withRowLimit(3));

    receiver.subscription.request(9);
    assertThat(ids(receiver.batches)).isEqualTo(range(0, 3));
    assertThat(receiver.end).isCompleted();
    assertThat(sender.cancelled).isTrue();
  }

  @Test
  void aFailedPublisherIsNeverTakenForTheEnd() {
    IOException reset = new IOException("connection reset");
    new Sender(Arrays.copyOf(STREAM, STREAM.length - 8), reset, ReadOptions.defaults());

    receiver.subscription.request(99);
    assertThat(receiver.batches).hasSize(10);
    assertThatThrownBy(receiver.end::get).cause().isSameAs(reset);
  }

  @Test
  void aTruncatedStreamIsAnErrorAfterItsWholeBatches() {
    new Sender(Arrays.copyOf(STREAM, STREAM.length - 9), null, ReadOptions.defaults());

    receiver.subscription.request(99);
    assertThat(receiver.batches).hasSize(9);
    assertThatThrownBy(receiver.end::get).cause().hasMessageContaining("truncated");
  }

  @Test
  void turnsAwayASecondSubscriberAndARequestForNothing() {
    Sender sender = new Sender(STREAM, null, ReadOptions.defaults());
    Receiver second = new Receiver();
    sender.processor.subscribe(second);
    second.subscription.request(1);
    second.subscription.cancel();
    assertThatThrownBy(second.end::get).cause().isInstanceOf(IllegalStateException.class);
    assertThat(sender.cancelled).isFalse();

    receiver.subscription.request(0);
    assertThatThrownBy(receiver.end::get).cause().isInstanceOf(IllegalArgumentException.class);
    assertThat(receiver.batches).isEmpty();
    assertThat(sender.cancelled).isTrue();
  }

  /** Publishes one byte for each request, on the thread that asks, to a processor of its own. */
  private final class Sender implements Flow.Subscription {
    final BatchProcessor processor;
    private final byte[] bytes;
    private final Throwable failure;
    int position;
    boolean cancelled;

    Sender(byte[] bytes, Throwable failure, ReadOptions options) {
      this.bytes = bytes;
      this.failure = failure;
      processor = new BatchProcessor(options);
      processor.onSubscribe(this);
      processor.subscribe(receiver);
    }

    @Override
    public void request(long count) {
      assertThat(count).isOne();
      if (position < bytes.length) {
        processor.onNext(List.of(ByteBuffer.wrap(bytes, position++, 1)));
      } else if (failure == null) {
        processor.onComplete();
      } else {
        processor.onError(failure);
      }
    }

    @Override
    public void cancel() {
      cancelled = true;
    }
  }

  private static final class Receiver implements Flow.Subscriber<RecordBatch> {
    final BlockingQueue<RecordBatch> batches = new LinkedBlockingQueue<>();
    final CompletableFuture<Void> end = new CompletableFuture<>();
    Flow.Subscription subscription;
    boolean asksForMore;

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
    }

    @Override
    public void onNext(RecordBatch batch) {
      batches.add(batch);
      if (asksForMore) {
        subscription.request(1);
      }
    }

    @Override
    public void onError(Throwable failure) {
      end.completeExceptionally(failure);
    }

    @Override
    public void onComplete() {
      end.complete(null);
    }
  }
}
