package dev.sagitta.duckdb;

import dev.sagitta.cdata.BatchStream;
import dev.sagitta.cdata.ProducerException;
import dev.sagitta.cdata.internal.CStruct;
import dev.sagitta.cdata.internal.StreamImporter;
import dev.sagitta.table.Extension;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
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

  /** Takes over a stream. The caller must hold the connection's lock. */
  ResultStream(DriverConnection driver, CStruct stream, int batchRows, List<Extension> extensions)
      throws SQLException {
    this.driver = driver;
    this.batchRows = batchRows;
    try {
      this.streaming = driver.isBeforeVersion2() ? StreamingResult.reportCuts(stream) : null;
    } catch (SQLException e) {
      stream.release();
      throw e;
    }
    this.stream = new StreamImporter(stream, extensions, ResultStream::failure);
    try {
      ExportCheck.refuseNestedBool8(driver, this.stream.schema());
    } catch (SQLException e) {
      this.stream.close();
      throw e;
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
    return next(stream::read);
  }

  @Override
  public @Nullable RecordBatch readCopy() {
    return next(stream::readCopy);
  }

  private @Nullable RecordBatch next(Supplier<@Nullable RecordBatch> reading) {
    try {
      return driver
          .exclusively(() -> CancelOnInterrupt.during(driver, () -> fetch(reading)))
          .orElse(null);
    } catch (SQLException e) {
      throw new ProducerException(String.valueOf(e.getMessage()), FAILED);
    }
  }

  private Optional<RecordBatch> fetch(Supplier<@Nullable RecordBatch> reading) throws SQLException {
    if (refusal != null) {
      throw refusal;
    }
    RecordBatch batch = reading.get();
    if (batch == null) {
      return Optional.empty();
    }
    // DuckDB sends a short batch only once it has reached the end of the result.
    if (streaming != null && batch.numRows() < batchRows) {
      streaming.ended();
    }
    try {
      ExportCheck.refuseOverflowedIntervals(batch);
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
