package dev.sagitta.table.internal.cast;

/**
 * Finds the nearest {@code double} to a decimal of 16 to 18 digits without big numbers. Most
 * doubles are printed with that many, and one division does not round them correctly.
 */
final class LongDecimals {
  /** Decimals have fewer digits than this. */
  static final long LIMIT = 1_000_000_000_000_000_000L;

  /** Multiplying by this splits a double into two halves whose products are exact. */
  private static final double SPLITTER = 0x1p27 + 1;

  /** Just under a half, so that a case too close to call is left to the caller. */
  private static final double NEARLY_HALF = 0.4999;

  private LongDecimals() {}

  /**
   * Returns the nearest double to {@code digits / divisor}, or NaN if that takes more digits to
   * tell.
   *
   * @param digits a number from 1 up to {@link #LIMIT}
   * @param divisor an exact power of ten
   * @param mayLoseDigits whether the double will do even if it does not round back to the digits
   */
  static double nearest(long digits, double divisor, boolean mayLoseDigits) {
    double estimate = (double) digits / divisor;
    double nearest = estimate + remainder(digits, estimate, divisor) / divisor;
    double error = Math.abs(remainder(digits, nearest, divisor));
    // At a power of two, the gap to the double below is the smaller one.
    boolean isNearest = error < NEARLY_HALF * (nearest - Math.nextDown(nearest)) * divisor;
    return isNearest && (mayLoseDigits || error < NEARLY_HALF) ? nearest : Double.NaN;
  }

  /** Returns {@code digits - a * b}, where the product is found exactly by Dekker's method. */
  private static double remainder(long digits, double a, double b) {
    double product = a * b;
    double highA = highHalf(a);
    double highB = highHalf(b);
    double lost =
        (highA * highB - product)
            + highA * (b - highB)
            + (a - highA) * highB
            + (a - highA) * (b - highB);
    long whole = (long) product;
    return ((double) (digits - whole) - (product - (double) whole)) - lost;
  }

  private static double highHalf(double value) {
    double scaled = value * SPLITTER;
    return scaled - (scaled - value);
  }
}
