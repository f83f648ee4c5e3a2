package dev.sagitta.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.ssl.SSLContext;

/** Serves some bytes on loopback, and fails as it is told to. */
public final class MockServer implements AutoCloseable {
  public volatile byte[] content;
  public volatile boolean hasRanges = true;
  public volatile boolean hasTag = true;

  /** The most bytes of any body that are sent before the connection is closed. */
  public volatile int cutAfter = Integer.MAX_VALUE;

  /** These answer the next requests, one each. */
  public final Queue<HttpHandler> faults = new ConcurrentLinkedQueue<>();

  public final List<Request> requests = new CopyOnWriteArrayList<>();
  public final AtomicLong bytesSent = new AtomicLong();
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();

  public record Request(String method, Headers headers) {
    public String header(String name) {
      return headers.getFirst(name);
    }
  }

  public MockServer(byte[] content) throws IOException {
    this(content, null);
  }

  /** Serves HTTPS, unless the context is null. */
  public MockServer(byte[] content, SSLContext tls) throws IOException {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    this.content = content;
    server = tls == null ? HttpServer.create() : HttpsServer.create();
    server.bind(new InetSocketAddress("127.0.0.1", 0), 0);
    if (server instanceof HttpsServer secure) {
      secure.setHttpsConfigurator(new HttpsConfigurator(tls));
    }
    server.setExecutor(threads);
    server.createContext(
        "/",
        exchange -> {
          requests.add(new Request(exchange.getRequestMethod(), exchange.getRequestHeaders()));
          Objects.requireNonNullElse(faults.poll(), this::serve).handle(exchange);
        });
    server.start();
  }

  public URI address(String path) {
    return URI.create(
        (server instanceof HttpsServer ? "https" : "http")
            + "://127.0.0.1:"
            + server.getAddress().getPort()
            + path);
  }

  public void serve(HttpExchange exchange) throws IOException {
    serve(exchange, cutAfter);
  }

  public void serve(HttpExchange exchange, int mostBytes) throws IOException {
    byte[] bytes = content;
    String range = hasRanges ? exchange.getRequestHeaders().getFirst("Range") : null;
    String[] bounds =
        range == null ? new String[] {"0"} : range.substring("bytes=".length()).split("-");
    int from = Integer.parseInt(bounds[0]);
    int to =
        bounds.length == 1 ? bytes.length : Math.min(Integer.parseInt(bounds[1]) + 1, bytes.length);
    if (range != null && from >= bytes.length) {
      answer(exchange, 416, "");
      return;
    } else if (range != null) {
      exchange
          .getResponseHeaders()
          .set("Content-Range", "bytes " + from + "-" + (to - 1) + "/" + bytes.length);
    }
    if (hasTag) {
      exchange.getResponseHeaders().set("ETag", "\"" + System.identityHashCode(bytes) + "\"");
    }
    exchange.sendResponseHeaders(range == null ? 200 : 206, to == from ? -1 : to - from);
    bytesSent.addAndGet(Math.min(to - from, mostBytes));
    exchange.getResponseBody().write(bytes, from, Math.min(to - from, mostBytes));
    exchange.getResponseBody().flush();
    if (mostBytes < to - from) {
      throw new IOException("the server closes the connection");
    }
    exchange.close();
  }

  public static void answer(HttpExchange exchange, int status, String body) throws IOException {
    byte[] bytes = body.getBytes(UTF_8);
    exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
    exchange.getResponseBody().write(bytes);
    exchange.close();
  }

  public static HttpHandler redirectTo(Object location) {
    return exchange -> {
      exchange.getResponseHeaders().set("Location", location.toString());
      answer(exchange, 302, "");
    };
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
