package dev.sagitta.flight;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.compress.Compression;
import dev.sagitta.table.Table;
import dev.sagitta.testing.RandomData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Tables, TLS and a server's death, against Arrow C++. */
@RealServer.Required
class ArrowCppTest {
  private static final FlightDescriptor NAME = FlightDescriptor.ofPath("table");
  private static final Table SMALL = tableBuilder().column("n", new int[] {1}).build();

  @TempDir Path folder;

  private static Table roundTrip(FlightClient client, Table table) throws IOException {
    client.put(NAME, table);
    return client.read(client.getInfo(NAME)).readTable();
  }

  @ParameterizedTest
  @EnumSource
  void everySampleAndSeededTableComesBack(Compression compression) throws IOException {
    List<Table> tables = new ArrayList<>();
    try (Stream<Path> samples = Files.list(Path.of("testdata"))) {
      for (Path file : samples.filter(path -> path.toString().matches(".*arrows?")).toList()) {
        tables.add(tableFromIPC(file));
      }
    }
    assertThat(tables).isNotEmpty();
    IntStream.range(0, 100)
        .mapToObj(RandomData::new)
        .forEach(data -> tables.add(data.nextSample(data.nextSchema()).table()));
    try (RealServer server = RealServer.python(folder);
        FlightClient client =
            FlightClient.connect(
                server.address(),
                FlightOptions.defaults().withCompression(compression).withUploadBytes(2000))) {
      for (Table table : tables) {
        assertThat(RandomData.plain(roundTrip(client, table)))
            .as("%s", table.schema())
            .isEqualTo(RandomData.plain(table));
      }
    }
  }

  @Test
  void anExchangeGoesOnInBothDirectionsAtOnce() throws Exception {
    Table large = tableBuilder().column("n", LongStream.range(0, 8_000_000).toArray()).build();
    try (RealServer server = RealServer.python(folder);
        FlightClient client = FlightClient.connect(server.address());
        FlightExchange echo = client.exchange(NAME)) {
      FutureTask<Void> writing =
          new FutureTask<>(
              () -> {
                echo.write(large.batches().get(0));
                echo.finishWriting();
                return null;
              });
      new Thread(writing).start();
      long rows = 0;
      for (FlightMessage message = echo.read(); message != null; message = echo.read()) {
        rows += message.batch().numRows();
      }
      writing.get();
      assertThat(rows).isEqualTo(large.numRows());
    }
  }

  @Test
  void aServerThatIsKilledInMidStreamGivesNoShortTable() throws IOException {
    try (RealServer server = RealServer.python(folder);
        FlightClient client = FlightClient.connect(server.address())) {
      client.put(NAME, tableBuilder().column("n", new long[10_000_000]).build());
      FlightReader reader = client.read(client.getInfo(NAME));
      assertThat(reader.read()).isNotNull();
      server.close();
      assertThatThrownBy(reader::readTable).isInstanceOf(FlightException.class);
      assertThatThrownBy(reader::read).isInstanceOf(FlightException.class);
    }
  }

  private byte[] certify(String name, String address) throws Exception {
    Process openssl =
        new ProcessBuilder(
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "rsa:2048",
                "-nodes",
                "-subj",
                "/CN=" + name,
                "-addext",
                "subjectAltName=" + address,
                "-keyout",
                name + ".key",
                "-out",
                name + ".pem")
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(openssl.waitFor()).isZero();
    return Files.readAllBytes(folder.resolve(name + ".pem"));
  }

  private static Table overTls(RealServer server, FlightOptions options) throws IOException {
    try (FlightClient client =
        FlightClient.connect("grpc+tls://127.0.0.1:" + server.port, options)) {
      return roundTrip(client, SMALL);
    }
  }

  @Test
  void certificatesAndHostNamesAreVerified() throws Exception {
    byte[] ours = certify("client", "DNS:client.invalid");
    FlightOptions trusting =
        FlightOptions.defaults().withRootCertificates(certify("server", "IP:127.0.0.1"));
    try (RealServer server = RealServer.python(folder, folder.toString());
        RealServer mutual = RealServer.python(folder, folder.toString(), "mutual")) {
      assertThat(overTls(server, trusting)).isEqualTo(SMALL);
      assertThatThrownBy(() -> overTls(server, FlightOptions.defaults()))
          .hasMessageContaining("certification path");
      assertThat(
              overTls(
                  mutual,
                  trusting.withClientCertificate(
                      ours, Files.readAllBytes(folder.resolve("client.key")))))
          .isEqualTo(SMALL);
      assertThatThrownBy(() -> overTls(mutual, trusting)).isInstanceOf(FlightException.class);
    }
    FlightOptions another =
        FlightOptions.defaults().withRootCertificates(certify("server", "DNS:other.invalid"));
    try (RealServer server = RealServer.python(folder, folder.toString())) {
      assertThatThrownBy(() -> overTls(server, another))
          .hasMessageContaining("Cannot verify hostname");
      assertThatThrownBy(() -> FlightClient.connect(server.address(), trusting))
          .hasMessageContaining("grpc+tls://");
    }
  }
}
