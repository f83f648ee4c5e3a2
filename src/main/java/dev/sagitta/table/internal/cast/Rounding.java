package dev.sagitta.table.internal.cast;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Rounds as {@link BigDecimal} would. */
final class Rounding {
  private Rounding() {}

  /**
   * Tells whether a number that lies between two candidates goes to the one further from zero.
   *
   * @param side below 0 if it is closer to the one nearer zero, 0 if it is halfway, and else above
   *     0
   * @param nearerIsOdd whether the candidate nearer zero is odd
   */
  static boolean isAwayFromZero(
      RoundingMode mode, boolean negative, int side, boolean nearerIsOdd) {
    return switch (mode) {
      case UP -> true;
      case DOWN -> false;
      case CEILING -> !negative;
      case FLOOR -> negative;
      case HALF_UP -> side >= 0;
      case HALF_DOWN -> side > 0;
      case HALF_EVEN -> side > 0 || (side == 0 && nearerIsOdd);
      case UNNECESSARY -> throw Unfit.inexact();
    };
  }

  /** Rounds a number that is within the range of a {@code long}. */
  static long toLong(double value, RoundingMode mode) {
    long whole = (long) value;
    double rest = Math.abs(value - (double) whole);
    boolean away =
        rest != 0 && isAwayFromZero(mode, value < 0, Double.compare(rest, 0.5), (whole & 1) != 0);
    return away ? whole + (value < 0 ? -1 : 1) : whole;
  }
}
