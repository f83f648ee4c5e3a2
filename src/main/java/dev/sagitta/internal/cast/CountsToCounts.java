package dev.sagitta.internal.cast;

import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.array.Layouts;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Casts between integers, decimals and booleans, and between units of time. */
final class CountsToCounts extends NumberCast {
  private final CountFormat from;
  private final CountFormat to;
  private final boolean keepsBits;

  // One of the two is 1. Both are 0 if the units are too far apart for a long.
  private final long multiplier;
  private final long divisor;

  // The values that need no check beyond these bounds.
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
    low = finer && isSimple ? Math.max(from.low(), to.low() / factor) : from.low();
    high = finer && isSimple ? Math.min(from.high(), to.high() / factor) : from.high();
    keepsBits = isSimple && factor == 1 && Layouts.byteWidth(source) == Layouts.byteWidth(type);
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
      return divide(values, start, stop);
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

  private int divide(long[] values, int start, int end) {
    long least = to.low();
    long greatest = to.high();
    boolean rounds = rounding != RoundingMode.UNNECESSARY;
    for (int i = start; i < end; i++) {
      long quotient = rounds ? Rounding.divide(values[i], divisor, rounding) : values[i] / divisor;
      if (quotient < least || quotient > greatest || (!rounds && quotient * divisor != values[i])) {
        return i;
      }
      values[i] = quotient;
    }
    return end;
  }

  @Override
  BigInteger convertOne(Array source, int row) {
    if (from.infinity != 0 && Math.abs(source.getLong(row)) == from.infinity) {
      return BigInteger.valueOf(Long.signum(source.getLong(row)) * to.infinity);
    }
    return to.countOf(from.valueAt(source, row), rounding);
  }
}
