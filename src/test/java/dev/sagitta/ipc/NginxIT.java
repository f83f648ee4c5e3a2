package dev.sagitta.ipc;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.table.Column;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading by URL from a real nginx, whose log tells what was fetched. */
@EnabledIfEnvironmentVariable(
    named = "SAGITTA_NGINX",
    matches = ".+",
    disabledReason = "run it through .ci/nginx")
class NginxIT {
  private static final int ROWS = 1_250_000;

  @TempDir Path folder;
  private Process nginx;
  private URI address;

  @BeforeEach
  void start() throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      port = free.getLocalPort();
    }
    Files.writeString(
        folder.resolve("nginx.conf"),
        """
    daemon off; master_process off; pid pid; events {}
    user root; # Only root needs this line, and for others it is ignored.
    http {
      log_format sizes $body_bytes_sent; access_log sizes.log sizes;
      client_body_temp_path a; proxy_temp_path a; fastcgi_temp_path a; uwsgi_temp_path a; scgi_temp_path a;
      server { listen 127.0.0.1:%d; root .; }
    }
    """
            .formatted(port));
    nginx =
        new ProcessBuilder(
                System.getenv("SAGITTA_NGINX"),
                "-p",
                folder + "/",
                "-c",
                "nginx.conf",
                "-e",
                "stderr")
            .inheritIO()
            .redirectInput(ProcessBuilder.Redirect.PIPE)
            .start();
    // It writes this file once it listens.
    while (!Files.exists(folder.resolve("pid"))) {
      assertThat(nginx.waitFor(20, java.util.concurrent.TimeUnit.MILLISECONDS))
          .as("nginx has ended")
          .isFalse();
    }
    address = URI.create("http://127.0.0.1:" + port + "/data.arrow");
  }

  @AfterEach
  void stop() throws InterruptedException {
    nginx.destroyForcibly().waitFor();
  }

  private Table write(int rows, int batchRows, long first) throws IOException {
    Column values = columnFromArray(LongStream.range(first, first + rows).toArray());
    Table table =
        Table.of(IntStream.range(0, 20).mapToObj(i -> values.withName("c" + i)).toList())
            .rechunk(batchRows);
    tableToIPC(table, folder.resolve("data.arrow"), WriteOptions.file());
    return table;
  }

  private long bytesFetched() throws IOException {
    return Files.readAllLines(folder.resolve("sizes.log")).stream()
        .mapToLong(Long::parseLong)
        .sum();
  }

  @ParameterizedTest
  @ValueSource(ints = {1024, 65_536})
  void aFewColumnsOrRowsCostTheirBytes(int batchRows) throws IOException {
    Table table = write(ROWS, batchRows, 0);
    try (BatchFile file = BatchFile.open(address)) {
      assertThat(file.schema()).isEqualTo(table.schema());
      RecordBatch last = file.batch(file.numBatches() - 1);
      assertThat(last.toTable()).isEqualTo(table.tail(last.numRows()));
      assertThat(bytesFetched()).isLessThan(160L * last.numRows() + 100_000);
    }
    long before = bytesFetched();
    assertThat(tableFromIPC(address, ReadOptions.defaults().withColumns("c0", "c19")))
        .isEqualTo(table.select("c0", "c19"));
    assertThat(bytesFetched() - before).isBetween(15L * ROWS, 16L * ROWS * 12 / 10);
  }

  @Test
  void aFileThatIsRewrittenAtOnceInTheSameSizeIsAnError() throws IOException {
    write(1000, 100, 0);
    try (BatchFile file = BatchFile.open(address)) {
      write(1000, 100, 1);
      assertThatThrownBy(() -> file.batch(5)).hasMessageContaining("was changed while");
    }
    assertThatThrownBy(() -> tableFromIPC(address.resolve("none")))
        .hasMessageContainingAll("HTTP status 404", "Not Found");
  }
}
