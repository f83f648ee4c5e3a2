package dev.sagitta.table.internal.cast;

import dev.sagitta.internal.memory.Bitmap;
import java.math.RoundingMode;

/** Divides by one even number, and rounds in one mode. */
final class Divider {
  private final long divisor;
  private final RoundingMode mode;

  // What to add to a dividend so that a division that cuts off the fraction rounds it.
  private final long positiveBias;
  private final long negativeBias;

  Divider(long divisor, RoundingMode mode) {
    this.divisor = divisor;
    this.mode = mode;
    this.positiveBias = bias(false);
    this.negativeBias = -bias(true);
  }

  private long bias(boolean negative) {
    return switch (mode) {
      case UP -> divisor - 1;
      case CEILING -> negative ? 0 : divisor - 1;
      case FLOOR -> negative ? divisor - 1 : 0;
      case HALF_UP, HALF_EVEN -> divisor / 2;
      case HALF_DOWN -> divisor / 2 - 1;
      case DOWN, UNNECESSARY -> 0;
    };
  }

  /**
   * Divides values in place, which must lie at least the divisor inside the range of a {@code
   * long}. Without a rounding it stops at the first that leaves a remainder. Returns where it
   * stopped.
   */
  int divide(long[] values, int from, int to) {
    if (mode != RoundingMode.UNNECESSARY && mode != RoundingMode.HALF_EVEN) {
      for (int i = from; i < to; i++) {
        values[i] = quotient(values[i]);
      }
      return to;
    }
    for (int i = from; i < to; i++) {
      long quotient = quotient(values[i]);
      long excess = quotient * divisor - values[i];
      if (excess != 0 && mode == RoundingMode.UNNECESSARY) {
        return i;
      }
      boolean wasTie = Math.abs(excess) == divisor / 2;
      values[i] = wasTie ? quotient - (quotient & 1) * Long.signum(excess) : quotient;
    }
    return to;
  }

  private long quotient(long dividend) {
    long biased = dividend + Bitmap.select((int) (dividend >>> 63), negativeBias, positiveBias);
    // Dividing by a constant is a multiplication, which takes a fraction of the time.
    return divisor == 1000
        ? biased / 1000
        : divisor == 1_000_000 ? biased / 1_000_000 : biased / divisor;
  }
}
