package dev.sagitta.duckdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.sagitta.cdata.BatchStream;
import dev.sagitta.cdata.ProducerException;
import dev.sagitta.table.Table;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A streaming result gives all its rows or an error, whatever else its connection does. */
class StreamingResultTest {
  private static final int ROWS = 1_000_000;
  private static final int BATCH_ROWS = 65_536;

  private Database database;
  private PreparedStatement earlier;
  private DuckDBAppender appender;

  enum OtherUse {
    STATEMENT,
    FAILED_STATEMENT,
    FAILED_PREPARATION,
    EARLIER_STATEMENT,
    EARLIER_STATEMENTS_CHUNKS,
    EARLIER_APPENDER
  }

  @BeforeEach
  void open() throws SQLException {
    database = new Database("jdbc_stream_results=true");
    database.execute("CREATE TABLE log (n INT)");
    earlier = database.connection.prepareStatement("SELECT 1");
    appender = ((DuckDBConnection) database.connection).createAppender("log");
  }

  @AfterEach
  void close() throws SQLException {
    database.close();
  }

  private void run(OtherUse use) throws Exception {
    switch (use) {
      case STATEMENT -> database.execute("SELECT 1");
      case FAILED_STATEMENT -> database.execute("FROM missing");
      case FAILED_PREPARATION -> database.connection.prepareStatement("FROM missing");
      case EARLIER_STATEMENT -> earlier.execute();
      case EARLIER_STATEMENTS_CHUNKS -> earlier.getClass().getMethod("query").invoke(earlier);
      case EARLIER_APPENDER -> appender.beginRow().append(1).endRow().flush();
    }
  }

  @ParameterizedTest
  @EnumSource
  void otherUseBeforeTheFirstBatchIsNeverSilent(OtherUse use) throws SQLException {
    assertWholeOrAnErrorAfter(0, use);
  }

  @ParameterizedTest
  @EnumSource
  void otherUseBetweenBatchesIsNeverSilent(OtherUse use) throws SQLException {
    assertWholeOrAnErrorAfter(1, use);
  }

  private void assertWholeOrAnErrorAfter(int batchesRead, OtherUse use) throws SQLException {
    assumeFalse(
        use == OtherUse.EARLIER_STATEMENTS_CHUNKS && Database.is("1.4"), "1.4 has no query()");
    try (BatchStream batches = DuckDb.batches(range(ROWS))) {
      for (int i = 0; i < batchesRead; i++) {
        batches.read();
      }

      Throwable refusal = catchThrowable(() -> run(use));

      if (Database.is("2.0")) {
        assertThat(refusal).as("DuckDB 2.0 refuses the other use").isNotNull();
        assertRange(batches.readTable(), batchesRead * BATCH_ROWS, ROWS);
      } else {
        assertCutOff(batches);
        assertCutOff(batches);
      }
    }
  }

  @Test
  void aCutInTheMidstOfABatchRepeatsNoRows() throws Exception {
    assumeFalse(Database.is("2.0"), "DuckDB 2.0 cuts nothing");
    // DuckDB fetches 2,048 rows at a time, so it holds 548 more after the first batch.
    try (BatchStream batches = DuckDb.batches(range(ROWS), 1500)) {
      batches.read();
      run(OtherUse.STATEMENT);

      assertThatThrownBy(batches::read).hasMessageContaining("another statement");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, BATCH_ROWS - 1, BATCH_ROWS, BATCH_ROWS + 1, 2 * BATCH_ROWS})
  void closingAStatementOrKeepingAnAppenderCutsNothing(int rows) throws SQLException {
    try (BatchStream batches = DuckDb.batches(range(rows))) {
      int first = rows == 0 ? 0 : batches.read().numRows();
      earlier.close();

      assertRange(batches.readTable(), first, rows);
      database.execute("SELECT 1");
      assertThat(batches.read()).isNull();
    }
  }

  @Test
  @Timeout(120)
  void aRaceWithAnotherThreadGivesAllRowsOrAnError() throws SQLException {
    int rows = 300_000;
    for (int run = 0; run < 300; run++) {
      long delay = run * 20_000L;
      try (PreparedStatement statement = database.connection.prepareStatement("SELECT 1");
          ResultSet result = range(rows)) {
        CompletableFuture<?> other =
            CompletableFuture.supplyAsync(() -> executeAfter(delay, statement));
        try {
          assertRange(DuckDb.read(result), 0, rows);
        } catch (SQLException e) {
          assertThat(e.getMessage()).contains("another statement");
        }
        other.join();
      }
    }
  }

  private static Throwable executeAfter(long nanos, PreparedStatement statement) {
    LockSupport.parkNanos(nanos);
    return catchThrowable(() -> statement.executeQuery().close());
  }

  @ParameterizedTest
  @CsvSource({"jdbc_stream_results=true", "jdbc_stream_results=false"})
  void anInterruptedThreadReadsNoFurther(String mode) throws SQLException {
    try (Database either = new Database(mode);
        BatchStream batches = DuckDb.batches(either.query("FROM range(" + ROWS + ")"))) {
      batches.read();
      Thread.currentThread().interrupt();

      Throwable thrown = catchThrowable(batches::read);

      assertThat(Thread.interrupted()).as("still interrupted").isTrue();
      assertThat(thrown).isInstanceOf(ProducerException.class).hasMessageContaining("interrupted");
      assertRange(batches.readTable(), BATCH_ROWS, ROWS);
    }
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void anInterruptionStopsABatchThatWouldTakeDays() throws Exception {
    // The first rows come at once, and then no more.
    String sql = "FROM range(1000000000000000) t(i) WHERE i < 3000000 OR hash(i) = 1";
    try (ResultSet result = database.query(sql)) {
      Thread reader = Thread.currentThread();
      CompletableFuture.runAsync(
          () -> {
            LockSupport.parkNanos(1_000_000_000);
            reader.interrupt();
          });

      Throwable thrown = catchThrowable(() -> DuckDb.read(result));

      assertThat(Thread.interrupted()).as("still interrupted").isTrue();
      assertThat(thrown)
          .isInstanceOf(SQLException.class)
          .message()
          .containsIgnoringCase("interrupt");
    }
    assertRange(database.read("FROM range(3)"), 0, 3);
  }

  private ResultSet range(int rows) throws SQLException {
    return database.query("FROM range(" + rows + ")");
  }

  private static void assertRange(Table table, int from, int to) {
    assertThat(table.column(0).toLongArray()).isEqualTo(LongStream.range(from, to).toArray());
  }

  private static void assertCutOff(BatchStream batches) {
    assertThatThrownBy(batches::readTable)
        .isInstanceOf(ProducerException.class)
        .hasMessageContainingAll("another statement", "second connection");
  }
}
