package dev.sagitta.spark.internal.vector;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.Batch;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.jspecify.annotations.Nullable;

/** Decimals of 128 bits that have the scale of Spark's type, read where they lie. */
final class DecimalVector extends BatchVector {
  private static final int WIDTH = 2 * Long.BYTES;

  /** Spark keeps up to this many digits in a long. */
  private static final int LONG_DIGITS = 18;

  private final Batch batch;
  private final ByteBuffer values;

  /** The least unscaled value that has more digits than the type or a long allows. */
  private final long bound;

  /** Throws for a value with too many digits. Arrow lets those pass, and Spark makes them null. */
  DecimalVector(DecimalType type, Batch batch) {
    super(type, batch);
    this.batch = batch;
    this.values = buffers.get(1);
    this.bound = BigDecimal.TEN.pow(Math.min(type.precision(), LONG_DIGITS)).longValueExact();
    for (int row = 0; row < batch.length(); row++) {
      if (!isSmall(row) && !isNullAt(row) && exact(row).precision() > type.precision()) {
        throw new ConversionException(exact(row) + " has too many digits for " + type.sql());
      }
    }
  }

  private boolean isSmall(int row) {
    long low = values.getLong(row * WIDTH);
    long high = values.getLong(row * WIDTH + Long.BYTES);
    return high == low >> (Long.SIZE - 1) && low < bound && low > -bound;
  }

  private BigDecimal exact(int row) {
    return Objects.requireNonNull(batch.get(row, BigDecimal.class));
  }

  @Override
  public @Nullable Decimal getDecimal(int row, int precision, int scale) {
    if (isNullAt(row)) {
      return null;
    }
    return precision <= LONG_DIGITS || isSmall(row)
        ? Decimal.createUnsafe(values.getLong(row * WIDTH), precision, scale)
        : Decimal.apply(exact(row), precision, scale);
  }
}
