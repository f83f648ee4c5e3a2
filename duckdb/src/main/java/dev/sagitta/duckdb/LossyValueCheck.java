package dev.sagitta.duckdb;

import static dev.sagitta.duckdb.SafeRows.MILLIS_PER_DAY;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.interval;
import static java.util.Objects.requireNonNull;

import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.IntervalUnit;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Refuses values that DuckDB would silently change, other than by dropping nanoseconds. */
final class LossyValueCheck {
  private static final int SHORT_DIGITS = 4;
  private static final int INT_DIGITS = 9;
  private static final int LONG_DIGITS = 18;

  /** Tells whether DuckDB keeps the value in a row that is not null. */
  @FunctionalInterface
  private interface RowTest {
    boolean test(Batch batch, int row);
  }

  /** What an error calls the values of a type that DuckDB changes, and how to recognise them. */
  private record Rule(String lossyValues, RowTest isKept) {}

  private LossyValueCheck() {}

  /** Throws if DuckDB would change a value of the column. */
  static void run(Column column) {
    if (SafeTypes.contains(SafeTypes.of(column.field()), part -> ruleFor(part.type()) != null)) {
      // The check is on decoded rows, so that an unused dictionary value or one beneath a null
      // does not cause a refusal.
      SafeBatches.forEach(column, LossyValueCheck::checkBatch);
    }
  }

  private static void checkBatch(Batch batch) {
    Rule rule = ruleFor(batch.type());
    if (rule == null) {
      batch.children().forEach(LossyValueCheck::checkBatch);
      return;
    }
    for (int row = 0; row < batch.length(); row++) {
      if (!batch.isNull(row) && !rule.isKept().test(batch, row)) {
        throw new UnsupportedFeatureException(
            "DuckDB does not read " + rule.lossyValues() + " correctly");
      }
    }
  }

  private static @Nullable Rule ruleFor(DataType type) {
    if (type.equals(interval(IntervalUnit.DAY_TIME))) {
      return new Rule("intervals of days and milliseconds", (batch, row) -> false);
    } else if (type instanceof DecimalType decimal && decimal.precision() <= LONG_DIGITS) {
      return withinStorage(decimal);
    } else if (type.equals(date64())) {
      return new Rule(
          "dates whose count of days needs more than 32 bits",
          (batch, row) -> isInt(batch.getLong(row) / MILLIS_PER_DAY));
    }
    return null;
  }

  /** DuckDB picks an integer by the declared precision, and drops the bits that do not fit. */
  private static Rule withinStorage(DecimalType type) {
    int digits = type.precision();
    int bits =
        digits <= SHORT_DIGITS ? Short.SIZE : digits <= INT_DIGITS ? Integer.SIZE : Long.SIZE;
    return new Rule(
        "values of " + type + " that need more than " + bits + " bits",
        (batch, row) ->
            requireNonNull(batch.get(row, BigDecimal.class)).unscaledValue().bitLength() < bits);
  }

  private static boolean isInt(long value) {
    return value == (int) value;
  }
}
