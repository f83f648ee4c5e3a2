package dev.sagitta.duckdb;

import dev.sagitta.cdata.BatchStream;
import dev.sagitta.cdata.CData;
import dev.sagitta.cdata.ProducerException;
import dev.sagitta.table.Extension;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.lang.foreign.MemorySegment;
import java.sql.SQLException;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** DuckDB's stream of a result, which may be touched only while its connection is open. */
final class ResultStream implements BatchStream {
  /** The error code that DuckDB's own stream gives for any failure. */
  private static final int FAILED = -1;

  private final DriverConnection driver;
  private final BatchStream stream;
  private final int batchRows;

  /**
   * Tells whether the connection was used since the last batch. It is null once all rows have come.
   */
  private DriverConnection.@Nullable Work<Boolean> usedMeanwhile;

  private boolean cutShort;

  /** Takes over a stream. The caller must hold the connection's lock. */
  ResultStream(
      DriverConnection driver, MemorySegment stream, int batchRows, Extension... extensions)
      throws SQLException {
    this.driver = driver;
    this.batchRows = batchRows;
    this.usedMeanwhile = driver.watchForOtherUse();
    this.stream = CData.importStream(stream, extensions);
    try {
      refuseNestedBool8(driver, this.stream.schema());
    } catch (SQLException e) {
      this.stream.close();
      throw e;
    }
  }

  /** Before 1.5.4, DuckDB declares a byte for each nested boolean and sends a bit. */
  private static void refuseNestedBool8(DriverConnection driver, Schema schema)
      throws SQLException {
    Optional<Field> nested =
        schema.fields().stream()
            .filter(
                column ->
                    !SafeTypes.isBool8(column) && SafeTypes.contains(column, SafeTypes::isBool8))
            .findFirst();
    if (nested.isPresent()
        && driver.isBeforeVersion2()
        && driver.version().matches("v1\\.(4\\.\\d+|5\\.[0-3])\\b.*")) {
      throw new SQLException(
          "column \""
              + nested.get().name()
              + "\": DuckDB before 1.5.4 garbles nested booleans with arrow_lossless_conversion;"
              + " turn that off, or cast them to TINYINT");
    }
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
          .exclusively(() -> Optional.ofNullable(refuseEarlyEnd(reading.get())))
          .orElse(null);
    } catch (SQLException e) {
      throw new ProducerException(String.valueOf(e.getMessage()), FAILED);
    }
  }

  /** Before 2.0, DuckDB reports a streaming result that another statement has ended as complete. */
  private @Nullable RecordBatch refuseEarlyEnd(@Nullable RecordBatch batch) throws SQLException {
    if (batch == null && usedMeanwhile != null && usedMeanwhile.run()) {
      cutShort = driver.isBeforeVersion2() && driver.streamsResults();
    }
    if (cutShort) {
      usedMeanwhile = null;
      throw new SQLException(
          "another statement or an appender on the connection may have ended this streaming result;"
              + " run it on a second connection");
    }
    // Only the last batch is short, so after a short one no rows can be lost.
    usedMeanwhile =
        batch != null && batch.numRows() == batchRows ? driver.watchForOtherUse() : null;
    return batch;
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
