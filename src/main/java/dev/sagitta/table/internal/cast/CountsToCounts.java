package dev.sagitta.table.internal.cast;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.internal.Layouts;
import java.math.BigInteger;

/** Casts between integers, decimals and booleans, and between units of time. */
final class CountsToCounts extends NumberCast {
  private final CountFormat from;
  private final CountFormat to;
  private final boolean keepsBits;

  // A value is multiplied or divided, so one of these is 1. Both are 0 if the ratio of the units
  // does not fit a long.
  private final long multiplier;
  private final long divisor;
  private final Divider divider;

  // A value from low to high is sure to fit the new type, so it needs no further check.
  private final long low;
  private final long high;

  private CountsToCounts(CastSite site, DataType source, DataType type) {
    super(site, type);
    boolean asIntegers = TypeKinds.isTemporal(source) != TypeKinds.isTemporal(type);
    from = new CountFormat(source, asIntegers, false);
    // DuckDB writes decimals with more digits than their precision, which widening must not refuse.
    boolean widens =
        source instanceof DecimalType old
            && type instanceof DecimalType decimal
            && old.scale() == decimal.scale()
            && old.precision() <= decimal.precision();
    to = new CountFormat(type, asIntegers, widens);
    boolean finer = from.unit.compareTo(to.unit) >= 0;
    BigInteger ratio =
        (finer ? from.unit.divide(to.unit) : to.unit.divide(from.unit)).toBigInteger();
    long factor = ratio.bitLength() < Long.SIZE ? ratio.longValue() : 0;
    boolean isSimple = factor != 0 && (finer ? factor : 1) % to.step == 0;
    multiplier = !isSimple ? 0 : finer ? factor : 1;
    divisor = !isSimple ? 0 : finer ? 1 : factor;
    divider = new Divider(divisor, rounding);
    // However such a value is rounded, it stays within the range of the new type.
    BigInteger scale = BigInteger.valueOf(Math.max(factor, 1));
    long limit = Long.MAX_VALUE - (divisor > 1 ? divisor : 0);
    low =
        scaled(to.low, scale, finer)
            .max(BigInteger.valueOf(Math.max(from.low, -limit)))
            .longValue();
    high =
        scaled(to.high, scale, finer)
            .min(BigInteger.valueOf(Math.min(from.high, limit)))
            .longValue();
    keepsBits = isSimple && factor == 1 && Layouts.byteWidth(source) == Layouts.byteWidth(type);
  }

  private static BigInteger scaled(long bound, BigInteger scale, boolean down) {
    return down
        ? BigInteger.valueOf(bound).divide(scale)
        : BigInteger.valueOf(bound).multiply(scale);
  }

  static Cast of(CastSite site, DataType source, DataType type) {
    CountsToCounts cast = new CountsToCounts(site, source, type);
    return cast.keepsBits && cast.to.covers(cast.from)
        ? (array, refusals) -> Cast.withNullsOf(array, type, array.dataBuffers())
        : cast;
  }

  @Override
  boolean keepsBits() {
    return keepsBits;
  }

  @Override
  int convert(long[] values, int start, int end) {
    if (multiplier == 0) {
      return start;
    }
    int stop = firstOutside(values, start, end, low, high);
    if (divisor > 1) {
      return divider.divide(values, start, stop);
    }
    for (int i = start; multiplier > 1 && i < stop; i++) {
      values[i] *= multiplier;
    }
    return stop;
  }

  /** Returns the position of the first value that is not from {@code low} to {@code high}. */
  static int firstOutside(long[] values, int from, int to, long low, long high) {
    // Shifting the range to the bottom of all longs leaves one comparison for each value.
    long shift = Long.MIN_VALUE - low;
    long limit = high + shift;
    for (int i = from; i < to; i++) {
      if (values[i] + shift > limit) {
        return i;
      }
    }
    return to;
  }

  @Override
  BigInteger convertOne(BaseBatch source, int row) {
    if (from.infinity != 0 && Math.abs(source.getLong(row)) == from.infinity) {
      return BigInteger.valueOf(Long.signum(source.getLong(row)) * to.infinity);
    }
    return to.countOf(from.valueAt(source, row), rounding);
  }
}
