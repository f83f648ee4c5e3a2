package dev.sagitta.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs other processes for a test: a JVM with a heap of its own, or a tool. */
public final class Fork {
  private static final int TIME_LIMIT_MINUTES = 10;

  private Fork() {}

  /**
   * Returns the command for a JVM with a heap such as "64m" that runs a class of the tests. In an
   * integration test, the library comes from the jar.
   */
  public static ProcessBuilder jvm(String maxHeap, Class<?> main, Object... arguments) {
    String jar = System.getProperty("sagitta.jar");
    String classPath = System.getProperty("java.class.path");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Xmx" + maxHeap);
    command.add("-cp");
    command.add(jar == null ? classPath : jar + File.pathSeparator + classPath);
    command.add(main.getName());
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command);
  }

  /**
   * Returns the command for a tool on the PATH. If it is absent, the test is skipped, or fails
   * where the environment variable {@code CI} is set.
   */
  public static ProcessBuilder tool(String name, Object... arguments) {
    boolean installed =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(directory -> Files.isExecutable(Path.of(directory, name)));
    assumeTrue(installed || System.getenv("CI") != null, name + " is not installed");
    return new ProcessBuilder(
        Stream.concat(Stream.of(name), Stream.of(arguments).map(String::valueOf)).toList());
  }

  /**
   * Runs commands with each one's output piped into the next, checks that all succeed in time, and
   * returns what the last one printed.
   */
  public static String run(ProcessBuilder... pipeline) throws IOException, InterruptedException {
    Path output = Files.createTempFile("fork", ".out");
    Path errors = Files.createTempFile("fork", ".err");
    for (ProcessBuilder command : pipeline) {
      command.redirectError(ProcessBuilder.Redirect.appendTo(errors.toFile()));
    }
    pipeline[pipeline.length - 1].redirectOutput(output.toFile());
    List<Process> processes = List.of();
    try {
      processes = ProcessBuilder.startPipeline(List.of(pipeline));
      processes.get(0).getOutputStream().close();
      for (Process process : processes) {
        assertThat(process.waitFor(TIME_LIMIT_MINUTES, TimeUnit.MINUTES))
            .as("ends in time")
            .isTrue();
      }
      assertThat(processes.stream().map(Process::exitValue))
          .as("exit codes, after printing:%n%s%s", text(output), text(errors))
          .containsOnly(0);
      return text(output);
    } finally {
      processes.forEach(Process::destroyForcibly);
      Files.delete(output);
      Files.delete(errors);
    }
  }

  private static String text(Path path) throws IOException {
    return new String(Files.readAllBytes(path), UTF_8).strip();
  }
}
