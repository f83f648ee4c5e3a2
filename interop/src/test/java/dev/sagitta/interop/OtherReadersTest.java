package dev.sagitta.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.interop.Limit.Effect;
import dev.sagitta.interop.Outputs.Output;
import dev.sagitta.interop.ReaderProcess.Answer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every reader gets the values that were written, apart from the limits that are listed for it. */
class OtherReadersTest {
  /** Kept after the test, so that a failure can be looked into. */
  private static final Path DIRECTORY = Path.of("interop/target/outputs").toAbsolutePath();

  private static final int SHOWN_CHARACTERS = 100;

  private static List<Output> outputs;

  @BeforeAll
  static void write() throws IOException {
    outputs = Outputs.writeAll(Files.createDirectories(DIRECTORY));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arrow-java",
        "arrow-cpp",
        "polars",
        "arrow-js",
        "flechette",
        "duckdb-wasm",
        "arrow-rs"
      })
  @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void readsWhatWasWritten(String reader) throws IOException {
    List<Limit> limits = Limit.of(reader);
    List<Limit> unseen = new ArrayList<>(limits);
    List<String> unexplained = new ArrayList<>();
    try (ReaderProcess process = new ReaderProcess(reader)) {
      for (Output output : outputs) {
        Optional<Limit> limit = firstFor(output, Effect.RACES, limits);
        if (limit.isEmpty()) {
          Answer answer = process.read(output.path());
          if (answer.refused() || !answer.text().equals(output.values())) {
            limit = firstFor(output, answer.refused() ? Effect.REFUSES : Effect.MISREADS, limits);
            if (limit.isEmpty()) {
              unexplained.add(describe(output, answer));
            }
          }
        }
        limit.ifPresent(unseen::remove);
      }
    }
    Files.write(DIRECTORY.resolveSibling(reader + ".unexplained"), unexplained);

    assertThat(unexplained).as("what %s gets wrong", reader).isEmpty();
    assertThat(unseen).map(Limit::line).as("limits that %s no longer has", reader).isEmpty();
  }

  /**
   * Only the first limit counts, so that the failures of a broad one do not keep a stale one alive.
   */
  private static Optional<Limit> firstFor(Output output, Effect effect, List<Limit> limits) {
    return limits.stream().filter(limit -> limit.covers(output.name(), effect)).findFirst();
  }

  private static String describe(Output output, Answer answer) {
    if (answer.refused()) {
      return output.name() + " refused: " + answer.text();
    }
    int from =
        Math.max(
            0, Arrays.mismatch(output.values().toCharArray(), answer.text().toCharArray()) - 10);
    return output.name()
        + " misread: expected "
        + excerpt(output.values(), from)
        + ", found "
        + excerpt(answer.text(), from);
  }

  private static String excerpt(String text, int from) {
    return text.substring(from, Math.min(text.length(), from + SHOWN_CHARACTERS));
  }
}
