package dev.sagitta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One finished run of the packaged jar, in a small heap and an awkward locale and zone. */
record Run(int exitCode, byte[] bytes, String err) {
  static List<String> commandLine(Object... words) {
    List<String> line =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dfile.encoding=ISO-8859-1",
                "-Duser.language=tr",
                "-Duser.timezone=Asia/Kathmandu",
                "-jar",
                System.getProperty("sagitta.jar")));
    Stream.of(words).map(String::valueOf).forEach(line::add);
    return line;
  }

  static Process start(List<String> line) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(line);
    builder.environment().keySet().removeAll(List.of("COLUMNS", "JAVA_TOOL_OPTIONS"));
    return builder.start();
  }

  static Run sagitta(Object... words) throws Exception {
    return piping(new byte[0], words);
  }

  static Run piping(byte[] input, Object... words) throws Exception {
    return piping(new ByteArrayInputStream(input), words);
  }

  static Run piping(InputStream input, Object... words) throws Exception {
    Process process = start(commandLine(words));
    inBackground(
        () -> {
          try (input;
              OutputStream in = process.getOutputStream()) {
            return input.transferTo(in);
          }
        });
    return of(process);
  }

  /** Runs a line of the shell, in which {@code sagitta} is the jar. */
  static Run shell(String line) throws Exception {
    return of(start(List.of("sh", "-c", expand(line))));
  }

  static String expand(String line) {
    return line.replace("sagitta ", "'" + String.join("' '", commandLine()) + "' ");
  }

  static Run of(Process process) throws Exception {
    try {
      Future<byte[]> out = inBackground(process.getInputStream()::readAllBytes);
      Future<byte[]> err = inBackground(process.getErrorStream()::readAllBytes);
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("the command ends").isTrue();
      return new Run(process.exitValue(), out.get(), new String(err.get(), UTF_8));
    } finally {
      process.destroyForcibly();
    }
  }

  static <T> Future<T> inBackground(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(task).start();
    return task;
  }

  String out() {
    return new String(bytes, UTF_8);
  }

  /** Checks for a quiet success. */
  Run ok() {
    assertThat(err).isEmpty();
    assertThat(exitCode).isZero();
    return this;
  }

  /** Checks for a failure with this code and a message of one line, which it returns. */
  String failure(int expectedCode) {
    assertThat(err).startsWith("sagitta: ").hasLineCount(1).doesNotContain("Exception");
    assertThat(exitCode).as(err).isEqualTo(expectedCode);
    return err;
  }
}
