package dev.sagitta.interop;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.Arrow;
import dev.sagitta.error.ArrowException;
import dev.sagitta.ipc.ReadOptions;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;

/**
 * Another implementation, in a process of its own that is started anew if an input crashes it.
 *
 * <p>The process is given one path a line. It answers each with a line that starts with
 * {@code @values} and their {@link ValueText}, with {@code @arrow} and what it read as Arrow in
 * Base64, or with {@code @refused} and a message.
 */
final class ReaderProcess implements AutoCloseable {
  private static final ReadOptions AS_STORED =
      ReadOptions.defaults().withExtension(ValueText.AS_STORED);

  /** Node.js prints the line that failed, which in a minified library is all of it. */
  private static final int MAX_NOISE_LINE = 200;

  private final List<String> command;
  private Process process;
  private boolean hasAnswered;

  /** What a reader made of an input: the text of its values, or else why it refused. */
  record Answer(boolean refused, String text) {}

  ReaderProcess(String reader) {
    String classPath = System.getProperty("java.class.path");
    command =
        switch (reader) {
          case "arrow-java" -> java(classPath, "ArrowJavaReader");
          case "arrow-cpp" -> java("interop/target/arrow-cpp/*:" + classPath, "ArrowCppReader");
          default -> List.of("node", "interop/readers/" + reader + ".js");
        };
  }

  private static List<String> java(String classPath, String program) {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "--add-opens=java.base/java.nio=ALL-UNNAMED",
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-XX:-CreateCoredumpOnCrash",
        "-XX:ErrorFile=interop/target/crash-%p.log",
        "-cp",
        classPath,
        "dev.sagitta.interop." + program);
  }

  Answer read(Path path) throws IOException {
    if (process == null) {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    }
    Writer requests = process.outputWriter(UTF_8);
    requests.write(path + "\n");
    requests.flush();
    BufferedReader answers = process.inputReader(UTF_8);
    StringBuilder noise = new StringBuilder();
    for (String line = answers.readLine(); line != null; line = answers.readLine()) {
      if (line.startsWith("@")) {
        hasAnswered = true;
        return parse(line);
      }
      noise.append(line, 0, Math.min(line.length(), MAX_NOISE_LINE)).append(' ');
    }
    close();
    if (!hasAnswered) {
      throw new IOException(command + " does not start: " + noise);
    }
    return new Answer(true, "crashed: " + noise);
  }

  private static Answer parse(String line) {
    String text = line.substring(line.indexOf(' ') + 1);
    if (!line.startsWith("@arrow ")) {
      return new Answer(line.startsWith("@refused "), text);
    }
    try {
      return new Answer(
          false, ValueText.of(Arrow.tableFromIPC(Base64.getDecoder().decode(text), AS_STORED)));
    } catch (ArrowException e) {
      return new Answer(false, "malformed Arrow: " + e.getMessage());
    }
  }

  @Override
  public void close() {
    if (process != null) {
      process.destroy();
      process = null;
    }
  }
}
