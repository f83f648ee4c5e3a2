package dev.sagitta.table.internal.cast;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.type.DataType;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Casts integers, decimals and booleans to floats. */
final class CountsToFloats extends NumberCast {
  private final CountFormat from;
  private final FloatFormat to;
  private final double divisor;

  /** Counts up to this size, divided by the divisor, give the right float. */
  private final long limit;

  CountsToFloats(CastSite site, DataType source, DataType type) {
    super(site, type);
    from = new CountFormat(source);
    to = new FloatFormat(type);
    divisor = to.divisor(from.unit.scale());
    boolean takesNearest = rounding == RoundingMode.HALF_EVEN;
    if (divisor == 1 && takesNearest && to.bitWidth == Long.SIZE) {
      limit = Long.MAX_VALUE;
    } else {
      limit = divisor == 1 || takesNearest ? to.exactIntegers : to.distinctDecimals;
    }
  }

  @Override
  int convert(long[] values, int start, int end) {
    int stop =
        divisor == 0 ? start : CountsToCounts.firstOutside(values, start, end, -limit, limit);
    if (divisor == 1 && to.bitWidth == Long.SIZE) {
      for (int i = start; i < stop; i++) {
        values[i] = Double.doubleToRawLongBits((double) values[i]);
      }
    } else if (to.bitWidth == Long.SIZE) {
      for (int i = start; i < stop; i++) {
        values[i] = Double.doubleToRawLongBits((double) values[i] / divisor);
      }
    } else {
      for (int i = start; i < stop; i++) {
        values[i] = to.nearestBits((double) values[i] / divisor);
      }
    }
    for (; stop < end && values[stop] != NumberBlock.TOO_WIDE; stop++) {
      long bits = to.bitsOf(Math.abs(values[stop]), divisor, rounding);
      if (bits == FloatFormat.UNKNOWN) {
        break;
      }
      values[stop] = to.withSign(bits, values[stop] < 0);
    }
    return stop;
  }

  @Override
  BigInteger convertOne(BaseBatch source, int row) {
    return BigInteger.valueOf(to.bitsOf(from.valueAt(source, row), rounding));
  }
}
