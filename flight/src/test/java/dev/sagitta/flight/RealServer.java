package dev.sagitta.flight;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** A server in a process of its own, from the folder that .ci/flight fills. */
final class RealServer implements AutoCloseable {
  final int port;
  private final Process process;

  @Retention(RetentionPolicy.RUNTIME)
  @EnabledIfEnvironmentVariable(
      named = "SAGITTA_FLIGHT_SERVERS",
      matches = ".+",
      disabledReason = "run .ci/flight")
  @interface Required {}

  private RealServer(Path folder, Stream<String> command) throws IOException {
    Path log = Files.createTempFile(folder, "server", ".log");
    process =
        new ProcessBuilder(command.toList())
            .directory(folder.toFile())
            .redirectError(log.toFile())
            .start();
    String line = process.inputReader().readLine();
    assertThat(line).as(Files.readString(log)).isNotNull();
    port = Integer.parseInt(line);
  }

  static RealServer java(Path folder, String name, String... arguments) throws IOException {
    return new RealServer(
        folder,
        Stream.concat(
            Stream.of(System.getProperty("java.home") + "/bin/java", "@" + home(name + ".args")),
            Stream.of(arguments)));
  }

  static RealServer python(Path folder, String... arguments) throws IOException {
    return new RealServer(
        folder,
        Stream.concat(
            Stream.of(
                home("python"),
                Path.of("flight/src/servers/python/server.py").toAbsolutePath().toString()),
            Stream.of(arguments)));
  }

  private static String home(String name) throws IOException {
    return Path.of(System.getenv("SAGITTA_FLIGHT_SERVERS"), name).toRealPath().toString();
  }

  String address() {
    return "grpc://127.0.0.1:" + port;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
