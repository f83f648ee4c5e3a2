package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.compress.Compression;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.ipc.internal.http.Secrets;
import dev.sagitta.table.Table;
import dev.sagitta.testing.MockServer;
import java.io.File;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.LongStream;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading by URL from a server that has faults. */
class AddressTest {
  private static final Table TABLE = numbers(0);
  private static final byte[] FILE = tableToIPC(TABLE, WriteOptions.file());

  private MockServer server;
  private URI address;

  private static Table numbers(int first) {
    long[] values = LongStream.range(first, first + 40_000).toArray();
    return tableBuilder()
        .column("a", values)
        .column("flag", new boolean[values.length])
        .column("b", values)
        .column("c", values)
        .build()
        .rechunk(10_000);
  }

  @BeforeEach
  void start() throws IOException {
    server = new MockServer(FILE);
    address = server.address("/data?signature=hunter2%2Fabc");
  }

  @AfterEach
  void stop() {
    server.close();
    assertThat(server.requests).allMatch(request -> request.method().equals("GET"));
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true"})
  void everyFormatIsReadFromEveryServer(boolean hasRanges, boolean hasTag) throws IOException {
    server.hasRanges = hasRanges;
    server.hasTag = hasTag;
    for (Table table : List.of(TABLE, TABLE.head(3))) {
      for (WriteOptions format :
          List.of(WriteOptions.stream(), WriteOptions.file().withCompression(Compression.ZSTD))) {
        server.content = tableToIPC(table, format);
        assertThat(tableFromIPC(address)).isEqualTo(table);
      }
      try (BatchFile file = BatchFile.open(address)) {
        assertThat(file.readBatches(0, file.numBatches())).isEqualTo(table);
      }
    }
    server.content = new byte[0];
    assertThatThrownBy(() -> tableFromIPC(address))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageStartingWith("file \"" + server.address("/data") + "\"");
  }

  @Test
  void neighbouringRangesAreJoined() throws IOException {
    assertThat(tableFromIPC(address, ReadOptions.defaults().withColumns("a", "b")))
        .isEqualTo(TABLE.select("a", "b"));
    assertThat(server.requests).hasSizeLessThanOrEqualTo(2 + 2 * 4);
    assertThat(server.bytesSent.get()).isLessThan(FILE.length * 3L / 4);

    server.requests.clear();
    server.content = tableToIPC(TABLE.rechunk(20), WriteOptions.file());
    assertThat(tableFromIPC(address)).isEqualTo(TABLE);
    assertThat(server.requests).hasSizeLessThan(20);
  }

  @Test
  void aStreamIsReadAsItArrives() throws Exception {
    byte[] stream = tableToIPC(TABLE);
    CountDownLatch hasFirstBatch = new CountDownLatch(1);
    server.faults.add(
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(stream, 0, stream.length / 2);
          exchange.getResponseBody().flush();
          await(hasFirstBatch);
          exchange
              .getResponseBody()
              .write(stream, stream.length / 2, stream.length - stream.length / 2);
          exchange.close();
        });
    try (BatchReader reader = BatchReader.open(address)) {
      assertThat(reader.read().numRows()).isEqualTo(10_000);
      hasFirstBatch.countDown();
      assertThat(reader.readTable().numRows()).isEqualTo(30_000);
    }
  }

  private static void await(CountDownLatch latch) throws IOException {
    try {
      latch.await();
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }

  @Test
  void aFileThatChangesIsAnError() throws IOException {
    try (BatchFile file = BatchFile.open(address)) {
      server.content = tableToIPC(numbers(1), WriteOptions.file());
      assertThatThrownBy(() -> file.batch(1))
          .isInstanceOfSatisfying(
              ArrowException.class,
              e -> assertThat(e.reason()).isEqualTo(ErrorReason.FILE_CHANGED));
    }
  }

  @Test
  void aFileWhoseChangeWouldNotShowIsFetchedInOneAnswer() throws IOException {
    server.hasTag = false;
    try (BatchFile file = BatchFile.open(address)) {
      server.content = tableToIPC(numbers(1), WriteOptions.file());
      assertThat(file.readBatches(0, 4)).isEqualTo(TABLE);
    }
    assertThatThrownBy(
            () -> BatchFile.open(address, ReadOptions.defaults().withMaxBufferedBytes(100_000)))
        .isInstanceOf(LimitExceededException.class);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBrokenConnectionGoesOnWhereItStopped(boolean hasRanges) throws IOException {
    server.hasRanges = hasRanges;
    server.content = tableToIPC(TABLE);
    server.faults.addAll(
        List.of(
            exchange -> MockServer.answer(exchange, 503, ""),
            exchange -> server.serve(exchange, 100_000),
            exchange -> server.serve(exchange, 200_000)));
    assertThat(tableFromIPC(address)).isEqualTo(TABLE);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBodyThatStaysShortIsAnError(boolean hasTag) {
    server.hasRanges = false;
    server.hasTag = hasTag;
    server.content = tableToIPC(TABLE);
    server.cutAfter = server.content.length / 2;
    assertThatThrownBy(() -> tableFromIPC(address))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith(server.address("/data") + ": ");
    assertThat(server.requests).hasSize(hasTag ? 4 : 1);
  }

  @Test
  void aStatusComesWithTheStartOfTheBodyAndNoSecret() {
    String echo =
        "no\n\033entry for signature=hunter2%2Fabc, hunter2/abc, password1 or token-123 "
            + "x".repeat(100_000);
    for (int i = 0; i < 5; i++) {
      server.faults.add(exchange -> MockServer.answer(exchange, 503, echo));
    }
    URI withPassword = URI.create(address.toString().replace("//", "//me:password1@"));
    assertThatThrownBy(
            () ->
                tableFromIPC(
                    withPassword, ReadOptions.defaults().withHeader("X-Key", "Bearer token-123")))
        .isInstanceOf(IOException.class)
        .hasNoCause()
        .hasMessageStartingWith(
            server.address("/data") + ": HTTP status 503: no entry for ***, ***, *** or *** xxx")
        .message()
        .hasSizeLessThan(400);
    assertThat(server.requests)
        .hasSize(4)
        .allMatch(request -> request.header("Authorization").equals("Basic bWU6cGFzc3dvcmQx"));
    assertThatThrownBy(
            () ->
                tableFromIPC(URI.create("ftp://me:secret@" + address.getAuthority() + "/a?secret")))
        .hasMessage(
            "expected an http or https address, found ftp://" + address.getAuthority() + "/a");
    assertThatThrownBy(() -> ReadOptions.defaults().withHeader("X-Key", "secret\r\nHost: a"))
        .hasMessageNotContaining("secret");
  }

  @Test
  void headersFollowARedirectOnlyWithinTheServer() throws IOException {
    try (MockServer other = new MockServer(FILE)) {
      server.faults.addAll(
          List.of(
              MockServer.redirectTo("/moved"),
              MockServer.redirectTo(other.address("/signed?key=1"))));
      assertThat(tableFromIPC(address, ReadOptions.defaults().withHeader("X-Key", "mine")))
          .isEqualTo(TABLE);
      assertThat(server.requests)
          .hasSize(2)
          .allMatch(request -> "mine".equals(request.header("X-Key")));
      assertThat(other.requests).isNotEmpty().allMatch(request -> request.header("X-Key") == null);
    }
    server.faults.addAll(Collections.nCopies(11, MockServer.redirectTo("/again")));
    assertThatThrownBy(() -> tableFromIPC(address)).hasMessageEndingWith("more than 10 redirects");
    server.faults.add(MockServer.redirectTo("file:///data.arrow"));
    assertThatThrownBy(() -> tableFromIPC(address))
        .hasMessageEndingWith("redirects from http to file");
  }

  @Test
  void aSilentServerTimesOut() {
    server.faults.add(exchange -> await(new CountDownLatch(1)));
    assertThatThrownBy(
            () ->
                tableFromIPC(
                    address,
                    ReadOptions.defaults()
                        .withTimeouts(Duration.ofSeconds(5), Duration.ofMillis(100))))
        .isInstanceOf(SocketTimeoutException.class)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void httpsIsVerifiedAndNeverLeft(@TempDir Path folder) throws Exception {
    File file = folder.resolve("keys.p12").toFile();
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    assertThat(
            new ProcessBuilder(
                    keytool,
                    "-genkeypair",
                    "-keyalg",
                    "EC",
                    "-dname",
                    "CN=test",
                    "-ext",
                    "san=ip:127.0.0.1",
                    "-storepass",
                    "password",
                    "-keystore",
                    file.toString())
                .start()
                .waitFor())
        .isZero();
    KeyStore store = KeyStore.getInstance(file, "password".toCharArray());
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(store, "password".toCharArray());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), trust.getTrustManagers(), null);

    SSLSocketFactory usual = HttpsURLConnection.getDefaultSSLSocketFactory();
    try (MockServer secure = new MockServer(FILE, tls)) {
      assertThatThrownBy(() -> tableFromIPC(secure.address("/a")))
          .hasMessageContaining("certification path");
      HttpsURLConnection.setDefaultSSLSocketFactory(tls.getSocketFactory());
      assertThat(tableFromIPC(secure.address("/a"))).isEqualTo(TABLE);
      secure.faults.add(MockServer.redirectTo(address));
      assertThatThrownBy(() -> tableFromIPC(secure.address("/a")))
          .hasMessageEndingWith("redirects from https to http");
    } finally {
      HttpsURLConnection.setDefaultSSLSocketFactory(usual);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "https://me:secret@h:1/a?secret, https://h:1/a",
    "https://me:se/cr?et@h/a, https://h/a",
    "http://h?key=a@secret, http://h",
    "http://[::1]:80/a@b#secret, http://[::1]:80/a@b"
  })
  void anAddressIsShownWithoutItsSecrets(String given, String shown) {
    assertThat(Secrets.without(given)).isEqualTo(shown);
  }
}
