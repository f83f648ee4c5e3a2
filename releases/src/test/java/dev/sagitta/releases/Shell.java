package dev.sagitta.releases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;

/** Runs command lines, in which {@code sagitta} is the jar in the folder's {@code target}. */
final class Shell {
  private static final String ALIAS = "sagitta() { java -jar target/sagitta.jar \"$@\"; }; ";

  private Shell() {}

  /** Returns what the line prints, and fails unless each of its commands succeeds. */
  static String run(Path folder, String line) throws IOException, InterruptedException {
    ProcessBuilder bash = new ProcessBuilder("bash", "-e", "-o", "pipefail", "-c", ALIAS + line);
    Path thisJdk = Path.of(System.getProperty("java.home"), "bin");
    bash.environment().compute("PATH", (name, rest) -> thisJdk + ":" + rest);
    Process process = bash.directory(folder.toFile()).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as("the exit code of %s, after: %s", line, printed).isZero();
    return printed;
  }

  /** Runs a line in the repository's root. */
  static String run(String line) throws IOException, InterruptedException {
    return run(Path.of("."), line);
  }
}
