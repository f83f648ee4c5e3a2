package dev.sagitta.duckdb;

import static java.util.Objects.requireNonNull;

import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Field;
import dev.sagitta.type.Interval;
import dev.sagitta.type.IntervalType;
import dev.sagitta.type.Schema;
import java.sql.SQLException;
import java.util.Optional;

/** Refuses the results that DuckDB garbles as it exports them to Arrow. */
final class ExportCheck {
  private ExportCheck() {}

  /** Before 1.5.4, DuckDB declares a byte for each nested boolean and sends a bit. */
  static void refuseNestedBool8(DriverConnection driver, Schema schema) throws SQLException {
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

  /**
   * DuckDB multiplies an interval's microseconds by 1,000 and ignores an overflow. That shows in
   * the nanoseconds, which are then no multiple of 1,000 for any interval below 70,000 years.
   */
  static void refuseOverflowedIntervals(RecordBatch batch) throws SQLException {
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
          && requireNonNull(batch.get(row, Interval.class)).nanos() % Microseconds.NANOS != 0) {
        return true;
      }
    }
    return false;
  }
}
