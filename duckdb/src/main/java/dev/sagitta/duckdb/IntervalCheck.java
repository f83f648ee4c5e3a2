package dev.sagitta.duckdb;

import static java.util.Objects.requireNonNull;

import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Field;
import dev.sagitta.type.Interval;
import dev.sagitta.type.IntervalType;
import java.sql.SQLException;

/**
 * Refuses intervals that have overflowed in DuckDB's export, which multiplies their microseconds by
 * 1,000 unchecked.
 */
final class IntervalCheck {
  /** Intervals that differ by this many microseconds, about 73,000 years, are exported alike. */
  private static final long WRAP_MICROS = 1L << 61;

  private static final int MAX_WRAPS = 4;
  private static final long SECOND_MICROS = 1_000_000;
  private static final long YEAR_MICROS = 365 * 86_400 * SECOND_MICROS;

  private IntervalCheck() {}

  static void run(RecordBatch batch) throws SQLException {
    for (int i = 0; i < batch.numCols(); i++) {
      Field column = batch.schema().field(i);
      if (SafeTypes.contains(column, part -> part.type() instanceof IntervalType)
          && hasOverflowed(batch.column(i).storage())) {
        throw new SQLException(
            "column \""
                + column.name()
                + "\": DuckDB cannot export an interval whose hours exceed 292 years;"
                + " cast it to VARCHAR");
      }
    }
  }

  private static boolean hasOverflowed(Batch batch) {
    if (!(batch.type() instanceof IntervalType)) {
      return batch.children().stream().anyMatch(child -> hasOverflowed(child.storage()));
    }
    for (int row = 0; row < batch.length(); row++) {
      if (!batch.isNull(row)
          && hasOverflowed(requireNonNull(batch.get(row, Interval.class)).nanos())) {
        return true;
      }
    }
    return false;
  }

  /**
   * An overflow nearly always leaves a fraction of a microsecond. Otherwise it leaves an odd
   * fraction of a second, which wrapping back turns into none. That is chance in one of 125,000
   * true values, so it counts only beyond a year of hours, where few of them lie.
   */
  private static boolean hasOverflowed(long nanos) {
    if (nanos % Microseconds.NANOS != 0) {
      return true;
    }
    long micros = nanos / Microseconds.NANOS;
    for (int wraps = -MAX_WRAPS; wraps <= MAX_WRAPS && Math.abs(micros) > YEAR_MICROS; wraps++) {
      if (wraps != 0 && (micros + wraps * (WRAP_MICROS % SECOND_MICROS)) % SECOND_MICROS == 0) {
        return true;
      }
    }
    return false;
  }
}
