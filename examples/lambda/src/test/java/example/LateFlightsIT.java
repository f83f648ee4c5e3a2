package example;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls the shaded jar under Lambda's runtime client. One process takes all the calls. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "the client has native code for Linux alone")
class LateFlightsIT {
  private static final String ARROW_STREAM = "application/vnd.apache.arrow.stream";
  private static final WriteOptions ZSTD = WriteOptions.stream().withCompression(Compression.ZSTD);
  private static final Gson JSON = new Gson();

  private static LocalLambda lambda;

  private record Answer(
      int statusCode, Map<String, String> headers, String body, boolean isBase64Encoded) {
    Table table() {
      assertThat(statusCode).as(body).isEqualTo(200);
      assertThat(headers).containsEntry("content-type", ARROW_STREAM);
      assertThat(isBase64Encoded).isTrue();
      return tableFromIPC(Base64.getDecoder().decode(body));
    }
  }

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    lambda =
        new LocalLambda(
            System.getProperty("function.jar"),
            "example.LateFlights::handleRequest",
            "-Xmx96m",
            folder.resolve("log"));
  }

  @AfterAll
  static void stop() throws InterruptedException {
    lambda.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"flights.arrow", "flights-lz4.arrow", "flights-zstd.arrows"})
  void answersWithTheLateFlights(String sample) throws Exception {
    Table flights = tableFromIPC(sample(sample));
    int[] delays = flights.column("delay").toIntArray(0);
    int[] lateRows = IntStream.range(0, delays.length).filter(row -> delays[row] > 30).toArray();

    assertThat(lateRows).isNotEmpty();
    assertThat((Object) post(sample(sample)).table()).isEqualTo(flights.take(lateRows));
  }

  @Test
  void refusesATruncatedBodyAndThenAnswersAGoodOne() throws Exception {
    byte[] whole = sample("flights-zstd.arrows");

    Answer refused = post(Arrays.copyOf(whole, whole.length - 100));

    assertThat(refused.statusCode()).isEqualTo(400);
    assertThat(refused.body()).contains("truncated");
    assertThat(post(whole).table().column("delay").min()).isEqualTo(31);
  }

  @Test
  void takesTheLargestRequestThatLambdaPassesOn() throws Exception {
    byte[] request = tableToIPC(delays(1_100_000));

    assertThat(request.length / 3 * 4).isBetween(5_800_000, 6_000_000);
    assertThat(post(request).table().numRows()).isEqualTo(1_100_000 / 100 * 69);
  }

  @Test
  void takesCompressedDataUpToItsLimitAndRefusesMore() throws Exception {
    Answer refused = post(tableToIPC(delays(30_000_000), ZSTD));

    assertThat(refused.statusCode()).isEqualTo(413);
    assertThat(refused.body()).contains("withMaxDecompressedBytes");
    assertThat(post(tableToIPC(delays(6_000_000), ZSTD)).table().numRows())
        .isEqualTo(6_000_000 / 100 * 69);
  }

  @Test
  void namesAMissingColumn() throws Exception {
    Answer refused = post(tableToIPC(delays(1).rename("delay", "delays")));

    assertThat(refused.statusCode()).isEqualTo(400);
    assertThat(refused.body()).contains("\"delay\"");
  }

  @Test
  void refusesABodyThatWasTakenForText() throws Exception {
    assertThat(send("text/csv", "id,delay", false).statusCode()).isEqualTo(415);
  }

  /** Returns rows whose delays count from 0 to 99 again and again, so 69 in 100 are late. */
  private static Table delays(int rows) {
    int[] delays = IntStream.range(0, rows).map(row -> row % 100).toArray();
    return tableBuilder().column("delay", delays).build().rechunk(65_536);
  }

  private static byte[] sample(String name) throws IOException {
    return Files.readAllBytes(Path.of("testdata", name));
  }

  private static Answer post(byte[] body) throws IOException, InterruptedException {
    return send(ARROW_STREAM, Base64.getEncoder().encodeToString(body), true);
  }

  /** Sends an event in the form that function URLs and API Gateway's HTTP APIs use. */
  private static Answer send(String contentType, String body, boolean isBase64)
      throws IOException, InterruptedException {
    Map<String, Object> event =
        Map.of(
            "version",
            "2.0",
            "routeKey",
            "$default",
            "rawPath",
            "/",
            "headers",
            Map.of("content-type", contentType),
            "requestContext",
            Map.of("http", Map.of("method", "POST", "path", "/")),
            "body",
            body,
            "isBase64Encoded",
            isBase64);
    return JSON.fromJson(lambda.invoke(JSON.toJson(event)), Answer.class);
  }
}
