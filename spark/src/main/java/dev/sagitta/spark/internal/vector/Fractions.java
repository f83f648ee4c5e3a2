package dev.sagitta.spark.internal.vector;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.table.Batch;
import org.apache.spark.sql.types.DataType;

/** The fractions of a second that one of Spark's types holds. */
public final class Fractions {
  private static final int NANO_DIGITS = 9;

  private final DataType type;
  private final long stepNanos;
  private final boolean truncates;

  /** Takes a type with so many digits after the second, and whether further ones may be dropped. */
  public Fractions(DataType type, int digits, boolean truncates) {
    this.type = type;
    this.stepNanos = (long) Math.pow(10, NANO_DIGITS - digits);
    this.truncates = truncates;
  }

  /** Drops the further digits of a row's nanoseconds, which are not negative, or throws. */
  public long fit(long nanos, Batch batch, int row) {
    check(nanos, batch, row);
    return nanos - nanos % stepNanos;
  }

  void check(long nanos, Batch batch, int row) {
    if (!truncates && nanos % stepNanos != 0) {
      throw new ConversionException(
              "found "
                  + batch.get(row)
                  + ", and "
                  + type.sql()
                  + " has no place for its last digits")
          .because(ErrorReason.NEEDS_ROUNDING);
    }
  }
}
