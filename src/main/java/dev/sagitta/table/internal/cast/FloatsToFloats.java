package dev.sagitta.table.internal.cast;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.type.DataType;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Casts between the widths of floats. */
final class FloatsToFloats extends NumberCast {
  private static final long LARGEST_FLOAT = Double.doubleToLongBits(Float.MAX_VALUE);

  private final FloatFormat from;
  private final FloatFormat to;

  FloatsToFloats(CastSite site, DataType source, DataType type) {
    super(site, type);
    from = new FloatFormat(source);
    to = new FloatFormat(type);
  }

  @Override
  int convert(long[] values, int start, int end) {
    boolean takesNearest = rounding == RoundingMode.HALF_EVEN;
    boolean narrowsDoubles =
        takesNearest && from.bitWidth == Long.SIZE && to.bitWidth == Integer.SIZE;
    for (int i = narrowsDoubles ? roundToFloats(values, start, end) : start; i < end; i++) {
      double value = from.value(values[i]);
      long nearest = to.nearestBits(value);
      double kept = to.value(nearest);
      if ((takesNearest && Double.isFinite(kept)) || kept == value || Double.isNaN(value)) {
        values[i] = nearest;
      } else if (rounding != RoundingMode.UNNECESSARY && Double.isFinite(to.value(nearest + 1))) {
        values[i] = to.bitsOf(value, rounding);
      } else {
        return i;
      }
    }
    return end;
  }

  /**
   * Rounds doubles to floats, and stops at the first that may overflow. It is a loop of its own
   * because embeddings have millions of values.
   */
  private static int roundToFloats(long[] values, int start, int end) {
    for (int i = start; i < end; i++) {
      if ((values[i] & Long.MAX_VALUE) > LARGEST_FLOAT) {
        return i;
      }
      values[i] = Float.floatToRawIntBits((float) Double.longBitsToDouble(values[i]));
    }
    return end;
  }

  @Override
  BigInteger convertOne(BaseBatch source, int row) {
    return BigInteger.valueOf(to.bitsOf(source.getDouble(row), rounding));
  }
}
