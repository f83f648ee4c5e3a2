package dev.sagitta.ipc.internal.io;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.archive.BundleWriter;
import dev.sagitta.cli.Main;
import dev.sagitta.ipc.BatchWriter;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Fork;
import dev.sagitta.text.TextFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Writes to the paths of descriptors that a shell has opened. */
@EnabledOnOs(OS.LINUX)
class DescriptorPathsIT {
  private static final Table TABLE = tableBuilder().column("id", new int[] {1, 2, 3}).build();
  private static final String STREAM = writtenBatchByBatch();

  @TempDir Path directory;

  private static String writtenBatchByBatch() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (BatchWriter writer = BatchWriter.open(out, TABLE.schema(), WriteOptions.stream())) {
      writer.write(TABLE);
      writer.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString(ISO_8859_1);
  }

  @BeforeEach
  void writeInput() throws IOException {
    Files.write(directory.resolve("in"), tableToIPC(TABLE));
  }

  /**
   * Runs a script in which {@code convert OUT} writes the table as a stream, and returns its
   * output.
   */
  private String bash(String script) throws Exception {
    String sagitta = "'" + String.join("' '", Fork.jvm("64m", Main.class).command()) + "'";
    String preamble = "set -e; convert() { " + sagitta + " convert in \"$1\" --format stream; }; ";
    return Fork.run(Fork.tool("bash", "-c", preamble + script).directory(directory.toFile()));
  }

  private String log() throws IOException {
    return Files.readString(directory.resolve("log"), ISO_8859_1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "printf before >log; { convert /dev/stdout; printf after; } >>log",
        "{ printf before; convert /dev/stdout; printf after; } >log",
        "printf before >log; { convert /dev/stdout; printf after; } 1<>log",
        "{ printf before >&2; convert /dev/stderr; printf after >&2; } 2>log",
        "{ printf before; convert /proc/thread-self/fd/1; printf after; } >log",
        "{ printf before; convert /proc/$$/fd/1; printf after; } >log",
        "{ printf before; convert /dev/fd/7 7>&1; printf after; } >log",
        "printf before >log; { convert /proc/self/fd/7; printf after >&7; } 7>>log",
        "printf before >log; exec 7>>log; (exec 7>&-; convert /proc/$$/fd/7); printf after >&7",
        "ln -s /dev/fd fds; ln -s fds/1 link; { printf before; convert link; printf after; } >log",
        "{ printf before; convert /dev/stdout; printf after; } | cat >log",
        "{ printf before; convert /dev/fd/7 7>&1 >/dev/null; printf after; } | cat >log",
        "exec 7>gone 8<gone; rm gone; printf before >&7; convert /dev/fd/7; cat <&8 >log; printf after >>log"
      })
  void outputComesBetweenWhatTheShellWrites(String script) throws Exception {
    bash(script);
    assertThat(log()).isEqualTo("before" + STREAM + "after");
  }

  @Test
  void standardOutputMayBeASocket() throws Exception {
    try (ServerSocket server = new ServerSocket(0, 2, InetAddress.getByName("127.0.0.1"))) {
      String address = "/dev/tcp/127.0.0.1/" + server.getLocalPort();
      bash("{ convert /dev/stdout; printf after; } >" + address);
      try (Socket socket = server.accept()) {
        assertThat(new String(socket.getInputStream().readAllBytes(), ISO_8859_1))
            .isEqualTo(STREAM + "after");
      }
      assertThat(bash("! convert /dev/fd/7 2>&1 7>" + address))
          .contains("a socket can be written only if");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"convert /dev/stdin <log", "convert /dev/fd/7 7<log"})
  void aDescriptorThatWasOpenedForReadingIsRefused(String command) throws Exception {
    assertThat(bash("printf old >log; ! " + command + " 2>&1")).contains("not open for writing");
    assertThat(log()).isEqualTo("old");
  }

  @Test
  void aDescriptorThatIsNotOpenIsMissing() {
    assertThatThrownBy(() -> new AtomicFile(Path.of("/dev/fd/987654")))
        .isInstanceOf(NoSuchFileException.class);
  }

  @Test
  void everyWriterAppendsAndLeavesTheDescriptorOpen() throws Exception {
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    expected.writeBytes(
        ("before" + new String(tableToIPC(TABLE), ISO_8859_1) + STREAM).getBytes(ISO_8859_1));
    TextFormat.csv().write(TABLE, expected);
    try (BundleWriter bundle = BundleWriter.open(expected)) {
      bundle.write("table", TABLE);
      bundle.finish();
    }

    Process writers =
        Fork.jvm("64m", EveryWriter.class, "/dev/stdout")
            .redirectOutput(directory.resolve("log").toFile())
            .start();
    assertThat(writers.waitFor()).isZero();
    assertThat(log()).isEqualTo(expected.toString(ISO_8859_1) + "after");
  }

  static final class EveryWriter {
    public static void main(String[] arguments) throws IOException {
      Path path = Path.of(arguments[0]);
      System.out.print("before");
      tableToIPC(TABLE, path, WriteOptions.stream());
      try (BatchWriter writer = BatchWriter.open(path, TABLE.schema(), WriteOptions.stream())) {
        writer.write(TABLE);
        writer.finish();
      }
      TextFormat.csv().write(TABLE, path);
      try (BundleWriter bundle = BundleWriter.open(path)) {
        bundle.write("table", TABLE);
        bundle.finish();
      }
      System.out.print("after");
      System.out.flush();
    }
  }
}
