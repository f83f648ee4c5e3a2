package dev.sagitta.cli;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.cli.Run.piping;
import static dev.sagitta.cli.Run.sagitta;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Wire;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Input that arrives in order: how much of it is held, and what happens when it breaks off. */
class PipesIT {
  private static final int END_MARKER_BYTES = 8;

  @TempDir Path directory;

  /** Returns some bytes, and then zeros without end. */
  private static InputStream endlessAfter(byte[] start) {
    return new SequenceInputStream(
        new ByteArrayInputStream(start),
        new InputStream() {
          @Override
          public int read() {
            return 0;
          }

          @Override
          public int read(byte[] target, int from, int count) {
            Arrays.fill(target, from, from + count, (byte) 0);
            return count;
          }
        });
  }

  private static byte[] gzipped(byte[] bytes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(out)) {
      gzip.write(bytes);
    }
    return out.toByteArray();
  }

  /** Returns a file whose metadata is in its footer alone. */
  private static byte[] withFooterOf(Table table) {
    byte[] bare =
        tableToIPC(
            Table.of(new Schema(table.schema().fields()), table.batches()), WriteOptions.file());
    byte[] full = tableToIPC(table, WriteOptions.file());
    // The leading schema message keeps its length, so that the footer's positions stay right.
    int length = ByteBuffer.wrap(bare).order(ByteOrder.LITTLE_ENDIAN).getInt(12);
    System.arraycopy(bare, 16, full, 16, length);
    return full;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "convert - -",
        "concat - --output - --unify",
        "tail -",
        "info -",
        "diff - testdata/flights.arrow"
      })
  void anEndlessFileIsRefusedAtTheLimit(String command) throws Exception {
    Object[] words = (command + " --max-buffered-bytes 1M").split(" ");
    byte[] file = tableToIPC(Examples.cities(), WriteOptions.file());

    for (byte[] start : List.of(file, Wire.text("FEA1"))) {
      assertThat(piping(endlessAfter(start), words).failure(command.startsWith("diff") ? 2 : 1))
          .contains("limit of 1048576 bytes", "--max-buffered-bytes");
    }
  }

  @Test
  void aGzippedFileIsBoundedToo() throws Exception {
    byte[] bomb = gzipped(Arrays.copyOf(Wire.text("ARROW1"), 8 << 20));

    assertThat(piping(bomb, "convert", "-", "-", "--max-buffered-bytes", "1M").failure(1))
        .contains("--max-buffered-bytes");
  }

  @Test
  void aFileThatWaitsForItsDictionariesIsBoundedToo() throws Exception {
    Path in = Examples.file(directory, Examples.cities());

    assertThat(sagitta("convert", in, "-", "--format=file", "--max-buffered-bytes", 100).failure(1))
        .contains("limit of 100 bytes", "--max-buffered-bytes");
  }

  @Test
  void otherDataIsRefusedBeforeItIsCopied() throws Exception {
    assertThat(
            piping(
                    endlessAfter(Wire.text("<html>Not found</html>")),
                    "concat",
                    "-",
                    "--unify",
                    "--output=-")
                .failure(1))
        .contains("expected Arrow");
  }

  @Test
  void aStreamIsNotCopied() throws Exception {
    byte[] stream = tableToIPC(Examples.prices());

    for (String command : List.of("convert - -", "concat - --output=-")) {
      Object[] words = (command + " --max-buffered-bytes 0").split(" ");
      assertThat(tableFromIPC(piping(stream, words).ok().bytes())).isEqualTo(Examples.prices());
    }
  }

  @Test
  void metadataThatOnlyTheFooterHasIsNeverLost() throws Exception {
    Table table =
        Examples.prices()
            .withMetadata(Metadata.of("k", "right"))
            .withFooterMetadata(Metadata.of("signed", "yes"));
    byte[] file = withFooterOf(table);
    Path plain = Files.write(directory.resolve("in.arrow"), file);
    Path gzip = Files.write(directory.resolve("in.arrow.gz"), gzipped(file));

    for (Run run :
        List.of(sagitta("convert", gzip, "-"), piping(gzipped(file), "convert", "-", "-"))) {
      Table written = tableFromIPC(run.ok().bytes());
      assertThat(written).isEqualTo(table);
      assertThat(written.footerMetadata()).isEqualTo(table.footerMetadata());
    }
    piping(file, "diff", "-", plain).ok();
    assertThat(piping(file, "schema", "-").ok().out()).contains("k = right");
    assertThat(piping(file, "info", "-").ok().out()).contains("k = right", "signed = yes");
  }

  @Test
  void anotherWritersStreamMayLackItsEndMarkerUnlessItIsDemanded() throws Exception {
    byte[] whole = Files.readAllBytes(Examples.awkward("long-null-list.arrows"));
    byte[] open = Arrays.copyOf(whole, whole.length - END_MARKER_BYTES);

    assertThat(piping(open, "validate", "-").ok().out()).startsWith("valid: 1 row");
    assertThat(piping(open, "validate", "--strict", "-").failure(1))
        .contains("end marker")
        .doesNotContain("ReadOptions");
    for (String command : List.of("cat", "schema", "tail")) {
      assertThat(piping(open, command, "--require-end-marker", "-").failure(1))
          .contains("end marker");
    }
    piping(whole, "validate", "--require-end-marker", "-").ok();
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void killingTheFirstOfTwoConvertsFailsTheSecond() throws Exception {
    Path out = directory.resolve("out.arrow");
    Process first = Run.start(Run.commandLine("convert", "-", "-"));
    ByteArrayOutputStream sent = new ByteArrayOutputStream();
    try {
      first.getOutputStream().write(tableToIPC(Examples.prices()));
      first.getOutputStream().flush();
      // The input stays open, so the output stops between two messages.
      sent.writeBytes(
          first
              .getInputStream()
              .readNBytes(tableToIPC(Examples.prices()).length - END_MARKER_BYTES));
    } finally {
      first.destroyForcibly();
    }

    assertThat(piping(sent.toByteArray(), "convert", "-", out).failure(1)).contains("truncated");
    assertThat(directory).isEmptyDirectory();
  }
}
