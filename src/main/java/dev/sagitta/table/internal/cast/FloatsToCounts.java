package dev.sagitta.table.internal.cast;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Types;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * Casts floats to integers, decimals and booleans. A float with a fraction counts as the digits
 * that it is printed with, so that 19.99 fits two decimal places.
 */
final class FloatsToCounts extends NumberCast {
  private final FloatFormat from;
  private final CountFormat to;

  /** The width whose digits the floats are printed with, which is never half precision. */
  private final FloatFormat printed;

  private final double factor;

  FloatsToCounts(CastSite site, DataType source, DataType type) {
    super(site, type);
    from = new FloatFormat(source);
    to = new CountFormat(type);
    printed = from.bitWidth < Integer.SIZE ? new FloatFormat(Types.float32()) : from;
    factor = printed.divisor(to.unit.scale());
  }

  @Override
  int convert(long[] values, int start, int end) {
    long limit = factor == 1 ? printed.exactIntegers : printed.distinctDecimals;
    double low = (double) Math.max(to.low, -limit);
    double high = (double) Math.min(to.high, limit);
    boolean isDouble = from.bitWidth == Long.SIZE;
    for (int i = start; i < end; i++) {
      double value = isDouble ? Double.longBitsToDouble(values[i]) : from.value(values[i]);
      double scaled = value * factor;
      double whole = Math.rint(scaled);
      if (!(scaled >= low && scaled <= high) || factor == 0) {
        return i;
      } else if (factor == 1 ? whole == value : isNearestTo(whole / factor, value)) {
        values[i] = (long) whole;
      } else if (rounding != RoundingMode.UNNECESSARY && (factor == 1 || isClearCase(scaled))) {
        values[i] = Rounding.toLong(scaled, rounding);
      } else {
        return i;
      }
    }
    return end;
  }

  private boolean isNearestTo(double decimal, double value) {
    return (from.bitWidth == Long.SIZE ? decimal : (float) decimal) == value;
  }

  /**
   * Tells whether a product is so far from every whole number and half that the printed digits,
   * which differ a little from the float, are sure to round in the same way.
   */
  private boolean isClearCase(double scaled) {
    double halves = 2 * scaled;
    return Math.abs(halves - Math.rint(halves))
        > 4 * Math.abs(halves) / (double) printed.exactIntegers;
  }

  @Override
  BigInteger convertOne(BaseBatch source, int row) {
    double value = source.getDouble(row);
    if (!Double.isFinite(value)) {
      throw Unfit.outOfRange();
    }
    boolean isWhole = value == Math.rint(value);
    return to.countOf(isWhole ? new BigDecimal(value) : printed.printed(value), rounding);
  }
}
