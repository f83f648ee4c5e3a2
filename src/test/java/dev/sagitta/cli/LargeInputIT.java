package dev.sagitta.cli;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.cli.Run.piping;
import static dev.sagitta.cli.Run.sagitta;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.ipc.BatchWriter;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import dev.sagitta.text.Samples;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every run has a heap of 32 MB, and the input here is twice that or endless. */
class LargeInputIT {
  private static final int BATCHES = 256;
  private static final Table BATCH =
      tableBuilder()
          .column("id", LongStream.range(0, 1_000).toArray())
          .column("text", Collections.nCopies(1_000, "x".repeat(256)))
          .build();

  @TempDir static Path directory;
  private static Path large;

  @BeforeAll
  static void writeInput() throws IOException {
    large = directory.resolve("large.arrow");
    try (BatchWriter writer = BatchWriter.open(large, BATCH.schema(), WriteOptions.file())) {
      for (int i = 0; i < BATCHES; i++) {
        writer.write(BATCH);
      }
      writer.finish();
    }
    assertThat(Files.size(large)).isGreaterThan(64L << 20);
  }

  /** Returns this many streams back to back. */
  private static InputStream streams(long count) {
    byte[] stream = tableToIPC(BATCH);
    Iterator<ByteArrayInputStream> parts =
        Stream.generate(() -> new ByteArrayInputStream(stream)).limit(count).iterator();
    return new SequenceInputStream(
        new Enumeration<InputStream>() {
          @Override
          public boolean hasMoreElements() {
            return parts.hasNext();
          }

          @Override
          public InputStream nextElement() {
            return parts.next();
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"schema, text  utf8", "info, 256000", "stats, 127872000", "validate, 256000 rows"})
  void reportsRunInConstantMemory(String command, String expected) throws Exception {
    assertThat(sagitta(command, large).ok().out()).contains(expected);
    assertThat(piping(streams(BATCHES), command, "-").ok().out()).contains(expected);
  }

  @ParameterizedTest
  @CsvSource({"table, 256003", "csv, 256001", "json, 256002"})
  void catRunsInConstantMemory(String format, String lines) throws Exception {
    assertThat(
            Run.shell("cat " + large + " | sagitta cat - --format " + format + " | wc -l")
                .ok()
                .out()
                .strip())
        .isEqualTo(lines);
  }

  @Test
  void convertRunsInConstantMemory() throws Exception {
    Path out = directory.resolve("out.arrow");
    piping(
            Files.newInputStream(large),
            "convert",
            "-",
            out,
            "--batch-rows",
            2_560,
            "--compression",
            "lz4")
        .ok();
    assertThat(sagitta("validate", out).ok().out())
        .isEqualTo("valid: 256000 rows in 100 batches\n");
  }

  @Test
  void theOtherCommandsRunInConstantMemory() throws Exception {
    assertThat(sagitta("tail", "-n1", "--format=csv", "--columns=id", large).ok().out())
        .isEqualTo("id\r\n999\r\n");
    assertThat(sagitta("diff", large, large).ok().out()).isEmpty();
  }

  @Test
  void aBatchLargerThanTheHeapIsMappedOnRequest() throws Exception {
    Path file = directory.resolve("one-batch.arrow");
    tableToIPC(tableBuilder().column("n", new long[5_000_000]).build(), file, WriteOptions.file());

    assertThat(sagitta("stats", file).failure(1))
        .contains("--map", "-Xmx")
        .doesNotContain("ReadOptions", "BatchReader");
    assertThat(sagitta("stats", "--map", file).ok().out()).contains("5000000");
    for (String command : List.of("head", "tail")) {
      assertThat(sagitta(command, file).ok().out()).hasLineCount(3 + 10);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "head, 0",
    "info, 0",
    "validate --strict, 0",
    "convert -, 0",
    "stats, 1",
    "cat --format=jsonl, 1",
    "diff src/test/resources/cases/shared-items.arrows, 2"
  })
  void sharedItemsGetAResultOrARefusal(String command, int exitCode) throws Exception {
    List<Object> words = new ArrayList<>(List.of(command.split(" ")));
    words.add(1, Examples.awkward("shared-items.arrows"));
    Run run = sagitta(words.toArray());

    if (exitCode == 0) {
      assertThat(run.ok().bytes()).isNotEmpty();
    } else {
      assertThat(run.failure(exitCode)).contains("limit");
    }
  }

  @Test
  void headDoesNotWaitForTheEnd() throws Exception {
    assertThat(piping(streams(Long.MAX_VALUE), "head", "-").ok().out()).hasLineCount(3 + 10);
  }

  @Test
  void aClosedPipeEndsTheCommandQuietly() throws Exception {
    for (String command : List.of("cat " + large, "convert " + large + " -")) {
      assertThat(Run.shell("(sagitta " + command + "; echo exit $? >&2) | head -c 1").err())
          .isEqualTo("exit 0\n");
    }
  }

  @Test
  void aCellOfBillionsOfItemsIsCutOrStreamed() throws Exception {
    Path bomb = Examples.file(directory, Samples.nulls(Integer.MAX_VALUE));
    assertThat(sagitta("head", bomb).ok().out()).endsWith(", nu…\n");
    for (String format : List.of("csv", "jsonl")) {
      assertThat(
              Run.shell(
                      "sagitta cat " + bomb + " --format " + format + " | head -c 40000000 | wc -c")
                  .ok()
                  .out()
                  .strip())
          .isEqualTo("40000000");
    }
  }
}
