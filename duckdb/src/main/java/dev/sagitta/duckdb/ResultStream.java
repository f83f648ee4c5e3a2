package dev.sagitta.duckdb;

import dev.sagitta.cdata.BatchStream;
import dev.sagitta.cdata.ProducerException;
import dev.sagitta.cdata.internal.CStruct;
import dev.sagitta.cdata.internal.StreamImporter;
import dev.sagitta.table.Extension;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** DuckDB's stream of a result, which may be touched only while its connection is open. */
final class ResultStream implements BatchStream {
  /** The error code that DuckDB's own stream gives for any failure. */
  private static final int FAILED = -1;

  private final DriverConnection driver;
  private final StreamImporter stream;
  private final int batchRows;

  /** The result, if it could be cut off without an error; otherwise null. */
  private final @Nullable StreamingResult streaming;

  /** Why a batch was refused. Going on would skip that batch, so the error is repeated. */
  private @Nullable SQLException refusal;

  /** Takes the rows out of a result. The caller must hold the connection's lock. */
  ResultStream(DriverConnection driver, ResultSet result, int batchRows, List<Extension> extensions)
      throws SQLException {
    this.driver = driver;
    this.batchRows = batchRows;
    ResultSchema types = new ResultSchema(result.getMetaData(), driver.version());
    CStruct exported = driver.export(result, batchRows);
    try {
      this.streaming = driver.version().hidesCuts() ? StreamingResult.reportCuts(exported) : null;
      Schema schema = types.exact(declaredSchema(exported, types));
      this.stream = new StreamImporter(exported, schema, extensions, ResultStream::failure);
    } catch (SQLException | RuntimeException | Error e) {
      exported.release();
      throw e;
    }
  }

  private Schema declaredSchema(CStruct exported, ResultSchema types) throws SQLException {
    try {
      return StreamImporter.readSchema(exported, ResultStream::failure);
    } catch (ProducerException e) {
      if (!types.needsCatalog()) {
        throw e;
      }
    }
    // Only the failure shows that no transaction is open, and a second BEGIN would abort one.
    driver.execute("BEGIN");
    try {
      return StreamImporter.readSchema(exported, ResultStream::failure);
    } finally {
      driver.execute("ROLLBACK");
    }
  }

  private static ProducerException failure(String message, int code) {
    return new ProducerException(
        message.contains(StreamingResult.CUT_OFF)
            ? "another statement or an appender on the connection has ended this streaming result;"
                + " run it on a second connection"
            : message,
        code);
  }

  @Override
  public Schema schema() {
    return stream.schema();
  }

  @Override
  public @Nullable RecordBatch read() {
    return readCopy();
  }

  @Override
  public @Nullable RecordBatch readCopy() {

    try {
      return driver.exclusively(() -> CancelOnInterrupt.during(driver, this::fetch)).orElse(null);
    } catch (SQLException e) {
      throw new ProducerException(String.valueOf(e.getMessage()), FAILED);
    }
  }

  private Optional<RecordBatch> fetch() throws SQLException {
    if (refusal != null) {
      throw refusal;
    }
    RecordBatch batch = stream.readCopy();
    if (batch == null) {
      return Optional.empty();
    }
    // DuckDB sends a short batch only once it has reached the end of the result.
    if (streaming != null && batch.numRows() < batchRows) {
      streaming.ended();
    }
    try {
      IntervalCheck.run(batch);
    } catch (SQLException e) {
      refusal = e;
      throw e;
    }
    return Optional.of(batch);
  }

  @Override
  public void close() {
    driver.lock().lock();
    try {
      stream.close();
    } finally {
      driver.lock().unlock();
    }
  }
}
