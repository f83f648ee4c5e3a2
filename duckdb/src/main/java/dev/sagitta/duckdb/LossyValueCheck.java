package dev.sagitta.duckdb;

import static dev.sagitta.duckdb.SafeRows.MILLIS_PER_DAY;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.interval;
import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Interval;
import dev.sagitta.type.IntervalType;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import java.math.BigDecimal;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Refuses a table with values that DuckDB would silently change, whatever layout they come in. */
final class LossyValueCheck {
  private static final int NANOS_PER_MICRO = 1000;
  private static final int SHORT_DIGITS = 4;
  private static final int INT_DIGITS = 9;
  private static final int LONG_DIGITS = 18;

  private final boolean keepsZonedNanos;

  /** Tells whether DuckDB keeps the value in a row that is not null. */
  @FunctionalInterface
  private interface RowTest {
    boolean test(Batch batch, int row);
  }

  /** What an error calls the values of a type that DuckDB changes, and how to recognise them. */
  private record Rule(String lossyValues, RowTest isKept) {}

  private LossyValueCheck(boolean keepsZonedNanos) {
    this.keepsZonedNanos = keepsZonedNanos;
  }

  /**
   * Throws if DuckDB would change a value of the table.
   *
   * @param keepsZonedNanos whether this version keeps the nanoseconds of a timestamp with a zone
   */
  static void run(Table table, boolean keepsZonedNanos) throws SQLException {
    LossyValueCheck check = new LossyValueCheck(keepsZonedNanos);
    for (int i = 0; i < table.numCols(); i++) {
      Field field = SafeTypes.of(table.schema().field(i));
      try {
        if (SafeTypes.contains(field, part -> check.ruleFor(part.type()) != null)) {
          // The check is on decoded rows, so that an unused dictionary value or one beneath a null
          // does not cause a refusal.
          new SafeBatches(table.select(i))
              .forEachRemaining(batch -> check.checkBatch(batch.column(0)));
        }
      } catch (ArrowException e) {
        throw new SQLException("column \"" + field.name() + "\": " + e.problem(), e);
      }
    }
  }

  private void checkBatch(Batch batch) {
    Rule rule = ruleFor(batch.type());
    if (rule == null) {
      batch.children().forEach(this::checkBatch);
      return;
    }
    for (int row = 0; row < batch.length(); row++) {
      if (!batch.isNull(row) && !rule.isKept().test(batch, row)) {
        throw new UnsupportedFeatureException(
            "DuckDB does not read " + rule.lossyValues() + " correctly");
      }
    }
  }

  private @Nullable Rule ruleFor(DataType type) {
    if (type.equals(interval(IntervalUnit.DAY_TIME))) {
      return new Rule("intervals of days and milliseconds", (batch, row) -> false);
    } else if (type.equals(interval(IntervalUnit.MONTH_DAY_NANO))
        || type.equals(duration(TimeUnit.NANOSECOND))
        || (!keepsZonedNanos && isZonedNanos(type))) {
      return wholeMicros(type);
    } else if (type instanceof DecimalType decimal && decimal.precision() <= LONG_DIGITS) {
      return withinStorage(decimal);
    } else if (type.equals(date64())) {
      return new Rule(
          "dates whose count of days needs more than 32 bits",
          (batch, row) -> isInt(batch.getLong(row) / MILLIS_PER_DAY));
    }
    return null;
  }

  private static boolean isZonedNanos(DataType type) {
    return type instanceof TimestampType time
        && time.unit() == TimeUnit.NANOSECOND
        && time.zone() != null;
  }

  private static Rule wholeMicros(DataType type) {
    return new Rule(
        "fractions of a microsecond in " + type,
        (batch, row) -> nanos(batch, row) % NANOS_PER_MICRO == 0);
  }

  private static long nanos(Batch batch, int row) {
    return batch.type() instanceof IntervalType
        ? requireNonNull(batch.get(row, Interval.class)).nanos()
        : batch.getLong(row);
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
