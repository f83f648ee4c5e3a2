package dev.sagitta.duckdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.sagitta.cdata.BatchStream;
import dev.sagitta.cdata.ProducerException;
import dev.sagitta.cdata.internal.ArrayExporter;
import dev.sagitta.cdata.internal.CStruct;
import dev.sagitta.cdata.internal.StructKind;
import dev.sagitta.table.Column;
import dev.sagitta.table.Extension;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadTest extends WithDatabase {
  private static final String STREAMING = "jdbc_stream_results=true";
  private static final String MANY = "SELECT i, 'row ' || i AS s FROM range(1000000) t(i)";
  private static final String FAILS_MIDWAY =
      "SELECT CASE WHEN i < 3000000 THEN i ELSE error('gave up') END FROM range(4000000) t(i)";

  @Test
  void runsAgainstTheExpectedDriverWithNoArrowJava() throws SQLException {
    String line = System.getProperty("duckdb.expected").substring(0, 3);

    assertThat(database.strings("SELECT version()").get(0)).startsWith("v" + line);
    assertThatThrownBy(() -> Class.forName("org.apache.arrow.memory.BufferAllocator"))
        .isInstanceOf(ClassNotFoundException.class);
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_22)
  void runsWithoutJnaWhereTheJdkCanCallC() {
    assertThatThrownBy(() -> Class.forName("com.sun.jna.Native"))
        .isInstanceOf(ClassNotFoundException.class);
  }

  @Test
  void aTableOutlivesItsConnection() throws SQLException {
    Table table = database.read(MANY);
    database.close();

    assertThat(table.batches()).hasSizeGreaterThan(1);
    assertThat(table.column("i").toLongArray()).isEqualTo(LongStream.range(0, 1_000_000).toArray());
    assertThat(table.row(999_999).getString("s")).isEqualTo("row 999999");
  }

  @Test
  void batchesComeInOrderAndStayValid() throws SQLException {
    List<RecordBatch> kept = new ArrayList<>();
    try (ResultSet result = database.query("FROM range(2500)");
        BatchStream batches = DuckDb.batches(result, 1000)) {
      batches.forEach(kept::add);
    }
    database.close();

    assertThat(kept).extracting(RecordBatch::numRows).containsExactly(1000, 1000, 500);
    assertThat(kept)
        .extracting(batch -> batch.column(0).getLong(7))
        .containsExactly(7L, 1007L, 2007L);
  }

  @Test
  void anEmptyResultKeepsItsTypes() throws SQLException {
    Table table = database.read("SELECT 1 AS i, ['a'] AS l, 'x'::ENUM('x') AS e WHERE false");

    assertThat(table.numRows()).isZero();
    assertThat(table.schema().fields())
        .extracting(field -> field.type().kind())
        .containsExactly(DataType.Kind.INT, DataType.Kind.LIST, DataType.Kind.DICTIONARY);
  }

  @Test
  void extensionTypesAreMappedAndTheCallersComeFirst() throws SQLException {
    database.execute("SET arrow_lossless_conversion = true");
    Extension lengths =
        field ->
            "arrow.json".equals(field.extensionName()) ? json -> ((String) json).length() : null;
    String sql =
        "SELECT '[1]'::JSON, -256::BIGNUM, '0'::BIGNUM, '011111110'::BIT, '16:00:00.5+05:45'::TIMETZ";

    assertThat(database.read(sql).row(0).toMap().values())
        .containsExactly(
            "[1]",
            BigInteger.valueOf(-256),
            BigInteger.ZERO,
            "011111110",
            OffsetTime.parse("16:00:00.5+05:45"));
    try (ResultSet result = database.query(sql)) {
      assertThat(DuckDb.read(result, 1, lengths).row(0).get(0)).isEqualTo(3);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "DATE, 2147483647, +5881580-07-11, -5877641-06-24",
    "TIMESTAMP_S, 9223372036854775807, +999999999-12-31T23:59:59.999999999, -999999999-01-01T00:00",
    "TIMESTAMP_MS, 9223372036854775807, +292278994-08-17T07:12:55.807, -292275055-05-16T16:47:04.193",
    "TIMESTAMP, 9223372036854775807, +294247-01-10T04:00:54.775807, -290308-12-21T19:59:05.224193",
    "TIMESTAMPTZ, 9223372036854775807, +294247-01-10T04:00:54.775807Z, -290308-12-21T19:59:05.224193Z",
    "TIMESTAMP_NS, 9223372036854775807, 2262-04-11T23:47:16.854775807, 1677-09-21T00:12:43.145224193"
  })
  void infinitiesAreWhatTheDocsSay(String type, long count, String latest, String earliest)
      throws SQLException {
    Column column = database.read("SELECT unnest(['infinity', '-infinity'])::" + type).column(0);

    assertThat(column.toLongArray()).containsExactly(count, -count);
    assertThat(column.toList(Object.class)).map(Object::toString).containsExactly(latest, earliest);
  }

  @Test
  void aQueryThatFailsMidwayThrowsAndSparesTheConnection() throws SQLException {
    try (Database streaming = new Database(STREAMING, "threads=1")) {
      try (ResultSet result = streaming.query(FAILS_MIDWAY)) {
        assertThatThrownBy(() -> DuckDb.read(result))
            .isInstanceOf(SQLException.class)
            .hasMessageContaining("gave up");
      }
      try (ResultSet result = streaming.query(FAILS_MIDWAY);
          BatchStream batches = DuckDb.batches(result)) {
        assertThat(batches.read().column(0).getLong(7)).isEqualTo(7);
        assertThatThrownBy(() -> batches.forEach(batch -> {}))
            .isInstanceOf(ProducerException.class)
            .hasMessageContaining("gave up");
      }
      assertThat(streaming.read(MANY).numRows()).isEqualTo(1_000_000);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "[false, true] | [false, true]",
        "array_value(false, true) | [false, true]",
        "{'x': false} | {x=false}",
        "map {'k': false} | {k=false}",
        "union_value(b := false) | false"
      })
  void losslessBooleansInsideOtherTypesAreRightOrRefused(String value, String expected)
      throws SQLException {
    try (Database streaming = new Database(STREAMING)) {
      streaming.execute("SET arrow_lossless_conversion = true");
      String sql = "SELECT " + value + " AS c FROM range(1000000)";

      if (Database.is("1.4")) {
        assertThatThrownBy(() -> streaming.read(sql))
            .isInstanceOf(SQLException.class)
            .hasMessageContainingAll("column \"c\"", "nested booleans");
      } else {
        assertThat(streaming.read(sql).row(999_999).get("c")).hasToString(expected);
      }
      assertThat(streaming.read("SELECT false").row(0).get(0)).isEqualTo(false);
    }
  }

  @Test
  void aMaterializedResultOutlastsOtherStatements() throws SQLException {
    try (ResultSet result = database.query("FROM range(2000)");
        BatchStream batches = DuckDb.batches(result, 1000)) {
      int rows = 0;
      for (RecordBatch batch : batches) {
        database.execute("SELECT 1");
        rows += batch.numRows();
      }

      assertThat(rows).isEqualTo(2000);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {STREAMING, "jdbc_stream_results=false"})
  void closingTheConnectionUnderAStreamIsSafe(String mode) throws SQLException {
    Database doomed = new Database(mode);
    try (BatchStream batches = DuckDb.batches(doomed.query(MANY))) {
      RecordBatch first = batches.read();
      doomed.close();

      assertThat(first.row(7).getString("s")).isEqualTo("row 7");
      assertThatThrownBy(batches::read).hasMessage("the connection is closed");
    }
  }

  @Test
  void refusesAResultThatIsNotWhole() throws SQLException {
    ResultSet started = database.query("FROM range(5000)");
    started.next();
    assertThatThrownBy(() -> DuckDb.read(started)).hasMessageContaining("next() has been called");
    started.close();
    assertThatThrownBy(() -> DuckDb.read(started)).hasMessage("the ResultSet is closed");

    ResultSet read = database.query("SELECT 1");
    DuckDb.read(read);
    assertThatThrownBy(() -> DuckDb.read(read)).isInstanceOf(SQLException.class);
    assertThatThrownBy(read::next).isInstanceOf(SQLException.class);
  }

  @Test
  void unwrapsAPool() throws SQLException {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(Database.URL);
    config.setDataSourceProperties(Database.offline());
    config.setMaximumPoolSize(1);
    try (HikariDataSource pool = new HikariDataSource(config);
        Connection pooled = pool.getConnection();
        PreparedStatement statement = pooled.prepareStatement("SELECT ?::INT + 1 AS n")) {
      statement.setInt(1, 41);

      DuckDb.register(pooled, "t", DuckDb.read(statement.executeQuery()));

      assertThat(DuckDb.read(pooled.createStatement().executeQuery("FROM t")).row(0).getInt("n"))
          .isEqualTo(42);
    }
  }

  @Test
  void namesADriverThatItDoesNotKnow() {
    assertThatThrownBy(() -> DuckDb.read(fake(ResultSet.class, false)))
        .isInstanceOf(SQLFeatureNotSupportedException.class)
        .hasMessageStartingWith("expected a ResultSet of duckdb_jdbc, found");
    assertThatThrownBy(
            () -> DuckDb.register(fake(Connection.class, true), "t", Table.of(List.of())))
        .isInstanceOf(SQLFeatureNotSupportedException.class)
        .hasMessageContainingAll("version of duckdb_jdbc", "1.4, 1.5 and 2.0", "duplicate");
  }

  /** Returns an object that may claim to be DuckDB's, and has none of the private members. */
  private static <T> T fake(Class<T> type, boolean claimsToBeDuckDb) {
    return type.cast(
        Proxy.newProxyInstance(
            ReadTest.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                method.getName().equals("unwrap") ? proxy : claimsToBeDuckDb));
  }

  /** Each query makes some 40 KB of buffers, so a leak of them would be 400 MB. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void tenThousandQueriesLeaveNativeMemoryFlat() throws SQLException, IOException {
    database.execute(
        "SET threads = 1; CREATE TABLE t AS SELECT i, 'row ' || i FROM range(2000) t(i)");
    try (PreparedStatement statement = database.connection.prepareStatement("FROM t")) {
      query(statement, 1500);
      long before = residentMegabytes();

      query(statement, 10_000);

      assertThat(residentMegabytes() - before).isLessThan(40);
    }
  }

  private static void query(PreparedStatement statement, int times) throws SQLException {
    CStruct exported = CStruct.allocate(StructKind.ARRAY);
    for (int i = 0; i < times; i++) {
      try (ResultSet result = statement.executeQuery()) {
        if (i % 2 == 0) {
          ArrayExporter.export(DuckDb.read(result).batches().get(0), exported);
          exported.release();
        } else {
          try (BatchStream abandoned = DuckDb.batches(result, 1999)) {
            assertThat(abandoned.read().numRows()).isEqualTo(1999);
          }
        }
      }
    }
  }

  private static long residentMegabytes() throws IOException {
    String line =
        Files.readAllLines(Path.of("/proc/self/status")).stream()
            .filter(text -> text.startsWith("VmRSS"))
            .findFirst()
            .orElseThrow();
    return Long.parseLong(line.replaceAll("\\D", "")) / 1024;
  }
}
