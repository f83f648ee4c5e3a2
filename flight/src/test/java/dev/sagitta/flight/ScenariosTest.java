package dev.sagitta.flight;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.MockServer;
import dev.sagitta.type.DataType;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The scenarios of Arrow's integration suite, against arrow-java's server. */
@RealServer.Required
class ScenariosTest {
  @TempDir static Path folder;
  private static RealServer server;
  private FlightClient client;
  private FlightSqlClient sql;

  @BeforeAll
  static void start() throws IOException {
    server = RealServer.java(folder, "ScenarioServer", "open");
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @BeforeEach
  void connect() throws IOException {
    client = FlightClient.connect(server.address());
    sql = FlightSqlClient.of(client);
    log();
  }

  @AfterEach
  void close() {
    client.close();
  }

  private List<String> log() throws IOException {
    return client.action("log", new byte[0]).stream().map(String::new).toList();
  }

  private static int[] rows(FlightClient client, String... path) throws IOException {
    return client
        .read(client.getInfo(FlightDescriptor.ofPath(path)))
        .readTable()
        .column("n")
        .toIntArray();
  }

  @Test
  void endpointsAreReadInOrderFromWhereverTheyAre() throws IOException {
    try (RealServer other = RealServer.java(folder, "ScenarioServer", "open");
        MockServer web =
            new MockServer(tableToIPC(tableBuilder().column("n", new int[] {5}).build()))) {
      assertThat(
              rows(
                  client,
                  "3",
                  "1 arrow-flight-reuse-connection://?",
                  "2 grpc+tcp://0.0.0.0:" + server.port,
                  "4 " + other.address(),
                  "0 " + web.address("/part")))
          .containsExactly(3, 1, 2, 4, 5);
    }
    assertThat(rows(client)).isEmpty();
  }

  @Test
  void infoAndMessagesHaveTheApplicationsMetadata() throws IOException {
    FlightInfo info = client.listFlights("8".getBytes(UTF_8)).get(0);
    assertThat(List.of(info.descriptor(), info.numRows(), info.sizeInBytes(), info.isOrdered()))
        .containsExactly(FlightDescriptor.ofPath("8"), 1L, -1L, true);
    assertThat(info.schema())
        .isEqualTo(client.getSchema(info.descriptor()))
        .isEqualTo(schema(field("n", int32())));
    assertThat(info.endpoints().get(0).metadata()).asString().isEqualTo("of 8");
    try (FlightReader reader = client.get(info.endpoints().get(0).ticket())) {
      assertThat(reader.readMessage())
          .matches(
              message ->
                  message.batch() == null
                      && new String(message.metadata(), UTF_8).equals("before"));
      assertThat(reader.readMessage())
          .matches(
              message ->
                  message.batch().numRows() == 1
                      && new String(message.metadata(), UTF_8).equals("beside"));
      assertThat(reader.readMessage()).isNull();
    }
    assertThat(client.listActions()).containsExactly(Map.entry("log", "what the server saw"));
  }

  @Test
  void anExpiredEndpointIsRenewedAndAQueryCanBeCancelled() throws IOException {
    FlightInfo info = client.getInfo(FlightDescriptor.ofPath("6 expired"));
    assertThat(info.endpoints().get(0).expiry()).isEqualTo(Instant.ofEpochSecond(5, 6));
    assertThatThrownBy(() -> client.get(info.endpoints().get(0).ticket()))
        .hasMessage("NOT_FOUND: the ticket has expired");
    assertThat(rows(client, "6 expired")).containsExactly(6);
    assertThat(client.cancel(info)).isTrue();
    assertThat(client.cancel(client.getInfo(FlightDescriptor.ofPath()))).isFalse();
  }

  @Test
  void pollingFollowsTheDescriptors() throws IOException {
    PollInfo first = client.poll(FlightDescriptor.ofPath("1"));
    assertThat(first.progress()).hasValue(0.5);
    assertThat(first.expiry()).isEqualTo(Instant.ofEpochSecond(9));
    assertThat(client.read(client.pollUntilDone(first.next())).readTable().column(0).toIntArray())
        .containsExactly(1, 2, 3);
  }

  @Test
  void anExchangeEchoesMetadataAndTheSample() throws IOException {
    Table flights = tableFromIPC(Path.of("testdata/flights.arrow"));
    try (FlightExchange echo = client.exchange(FlightDescriptor.ofPath("echo"))) {
      echo.writeMetadata(new byte[] {1});
      assertThat(echo.read().metadata()).containsExactly(1);
      for (RecordBatch batch : flights.batches()) {
        echo.write(batch, new byte[] {2});
        FlightMessage answer = echo.read();
        assertThat(answer.batch().toTable().toPlainMaps()).isEqualTo(batch.toTable().toPlainMaps());
        assertThat(answer.metadata()).containsExactly(2);
      }
      assertThat(echo.finish()).isEmpty();
    }
  }

  @Test
  void anUploadIsCutForAServerThatTakesFourMegabytes() throws IOException {
    List<String> texts =
        IntStream.range(0, 60_000).mapToObj(i -> i + "x".repeat(i < 1000 ? 9000 : 60)).toList();
    for (DataType type : List.of(utf8(), utf8View(), dictionary(utf8()))) {
      List<byte[]> answers =
          client.put(
              FlightDescriptor.ofPath("a"), tableBuilder().column("text", texts, type).build());
      assertThat(answers.stream().mapToInt(rows -> Integer.parseInt(new String(rows, UTF_8))).sum())
          .isEqualTo(60_000);
      assertThat(answers).hasSizeBetween(6, 20);
    }
  }

  @Test
  void aSessionKeepsItsOptionsByACookie() throws IOException {
    Map<String, Object> options =
        Map.of("text", "é", "flag", false, "count", -5L, "share", 0.5, "names", List.of("a", ""));
    client.setSessionOptions(options);
    assertThat(client.sessionOptions()).isEqualTo(options);
    client.setSessionOptions(Collections.singletonMap("text", null));
    assertThat(client.sessionOptions()).hasSize(4);
    assertThatThrownBy(() -> client.setSessionOptions(Map.of("bad", 1)))
        .hasMessageEndingWith("did not set bad (an invalid name)");
    assertThat(client.closeSession()).isTrue();
    assertThat(client.sessionOptions()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bearer", "handshake"})
  void aPasswordIsExchangedForAToken(String kind) throws IOException {
    Function<String, FlightOptions> options =
        password ->
            kind.equals("bearer")
                ? FlightOptions.defaults().withPassword("ada", password)
                : FlightOptions.defaults().withHandshake("ada", password);
    try (RealServer guarded = RealServer.java(folder, "ScenarioServer", kind);
        FlightClient good = FlightClient.connect(guarded.address(), options.apply("lovelace"));
        FlightClient bad = FlightClient.connect(guarded.address(), options.apply("babbage"));
        FlightClient none = FlightClient.connect(guarded.address())) {
      assertThat(good.getInfo(FlightDescriptor.ofPath()).metadata())
          .asString()
          .isEqualTo("for ada");
      assertThat(rows(good, "1")).containsExactly(1);
      for (FlightClient refused : List.of(bad, none)) {
        assertThatThrownBy(() -> rows(refused, "1"))
            .hasMessageStartingWith("UNAUTHENTICATED")
            .hasMessageNotContaining("babbage");
      }
    }
  }

  @Test
  void statementsCarryTheirTransaction() throws IOException {
    Transaction transaction = sql.begin();
    assertThat(transaction.query("q").column(0).getInt(0)).isEqualTo(7);
    transaction.update("u");
    assertThat(
            transaction.ingest(
                tableBuilder().column("n", new int[3]).build(),
                Ingestion.replace("t")
                    .inSchema("s")
                    .inCatalog("c")
                    .temporary()
                    .withOption("k", "v")))
        .isEqualTo(3);
    transaction.commit();
    transaction.close();
    sql.begin().close();
    assertThatThrownBy(() -> transaction.update("late")).isInstanceOf(IllegalStateException.class);
    assertThat(log())
        .containsExactly(
            "ActionBeginTransactionRequest",
            "CommandStatementQuery query: \"q\" transaction_id: \"t1\"",
            "CommandStatementUpdate query: \"u\" transaction_id: \"t1\"",
            "CommandStatementIngest table_definition_options { if_not_exist: TABLE_NOT_EXIST_OPTION_CREATE if_exists: TABLE_EXISTS_OPTION_REPLACE }"
                + " table: \"t\" schema: \"s\" catalog: \"c\" temporary: true transaction_id: \"t1\" options { key: \"k\" value: \"v\" }",
            "ActionEndTransactionRequest transaction_id: \"t1\" action: END_TRANSACTION_COMMIT",
            "ActionBeginTransactionRequest",
            "ActionEndTransactionRequest transaction_id: \"t1\" action: END_TRANSACTION_ROLLBACK");
  }

  @Test
  void parametersGetTheDeclaredTypeIfItHoldsThemAndMayRenewTheHandle() throws IOException {
    try (PreparedSql prepared = sql.prepare("q")) {
      assertThat(prepared.resultSchema()).isNull();
      prepared.query(5L);
      assertThat(prepared.update(0.5)).isOne();
    }
    assertThat(log())
        .containsExactly(
            "ActionCreatePreparedStatementRequest query: \"q\"",
            "CommandPreparedStatementQuery prepared_statement_handle: \"h1\"",
            "[n: Int(32, true)] [5]",
            "CommandPreparedStatementQuery prepared_statement_handle: \"bound\"",
            "CommandPreparedStatementUpdate prepared_statement_handle: \"bound\"",
            "[n: FloatingPoint(DOUBLE)] [0.5]",
            "ActionClosePreparedStatementRequest prepared_statement_handle: \"bound\"");
  }

  @Test
  void theCatalogueCommandsTellEmptyNamesFromNone() throws IOException {
    sql.schemas("", null);
    sql.tables(null, "s%", "t%", true, "VIEW");
    sql.crossReference("a", "b", "c", "d", "e", "f");
    sql.sqlInfo(0, 500);
    assertThat(log())
        .containsExactly(
            "CommandGetDbSchemas catalog: \"\"",
            "CommandGetTables db_schema_filter_pattern: \"s%\" table_name_filter_pattern: \"t%\" table_types: \"VIEW\" include_schema: true",
            "CommandGetCrossReference pk_catalog: \"a\" pk_db_schema: \"b\" pk_table: \"c\" fk_catalog: \"d\" fk_db_schema: \"e\" fk_table: \"f\"",
            "CommandGetSqlInfo info: 0 info: 500");
  }
}
