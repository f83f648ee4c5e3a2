package example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs a function as Lambda does: in a JVM of its own, under Amazon's runtime client. That client
 * asks a server for each event and posts the result back. Here the server is a mock on loopback.
 */
final class LocalLambda implements AutoCloseable {
  private static final String API = "/2018-06-01/runtime/";

  private final BlockingQueue<String> events = new LinkedBlockingQueue<>();
  private final BlockingQueue<Result> results = new LinkedBlockingQueue<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;
  private final Process function;
  private final Path log;

  /** What the client posted, and where: the path ends in "response" or in "error". */
  private record Result(String path, String body) {}

  LocalLambda(String jar, String handler, String heap, Path log) throws IOException {
    this.log = log;
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(API + "invocation/next", this::sendEvent);
    server.createContext(API, this::takeResult);
    server.setExecutor(threads);
    server.start();

    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            heap,
            "-cp",
            jar + File.pathSeparator + runtimeClient(),
            "com.amazonaws.services.lambda.runtime.api.client.AWSLambda",
            handler);
    // No proxy or AWS setting of this computer may reach the client.
    java.environment().clear();
    java.environment().put("AWS_LAMBDA_RUNTIME_API", "127.0.0.1:" + server.getAddress().getPort());
    function = java.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    function.onExit().thenRun(() -> results.add(new Result("exit", "")));
  }

  /** Returns the client's own jars. Everything else has to be in the function's jar. */
  private static String runtimeClient() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(jar -> jar.matches(".*(runtime-interface-client|java-serialization|awssdk).*"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** Hands the function an event, and returns what it answers. Both are JSON. */
  String invoke(String event) throws IOException, InterruptedException {
    assertThat(function.isAlive()).as("the function runs: %s", Files.readString(log)).isTrue();
    events.add(event);
    Result result = results.poll(30, SECONDS);
    assertThat(result).as("the function's answer").isNotNull();
    assertThat(result.path())
        .as("%s%n%s", result.body(), Files.readString(log))
        .endsWith("/response");
    return result.body();
  }

  private void sendEvent(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] event = events.take().getBytes(UTF_8);
      // The client fails without any one of these.
      Headers headers = exchange.getResponseHeaders();
      headers.add("Content-Type", "application/json");
      headers.add("Lambda-Runtime-Aws-Request-Id", UUID.randomUUID().toString());
      headers.add("Lambda-Runtime-Deadline-Ms", Long.toString(System.currentTimeMillis() + 60_000));
      headers.add(
          "Lambda-Runtime-Invoked-Function-Arn",
          "arn:aws:lambda:eu-north-1:000000000000:function:example");
      headers.add("Lambda-Runtime-Trace-Id", "Root=1-00000000-000000000000000000000000;Sampled=0");
      exchange.sendResponseHeaders(200, event.length);
      exchange.getResponseBody().write(event);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void takeResult(HttpExchange exchange) throws IOException {
    try (exchange) {
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      exchange.sendResponseHeaders(202, -1);
      results.add(new Result(exchange.getRequestURI().getPath(), body));
    }
  }

  @Override
  public void close() throws InterruptedException {
    function.destroyForcibly().waitFor();
    threads.shutdownNow();
    server.stop(0);
  }
}
