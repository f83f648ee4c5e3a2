package dev.sagitta.text.cell;

import java.io.IOException;

/**
 * Writes finite floats with digits that read back as the same value. From 0.001 up to where floats
 * have no fraction, those are the fewest that do, with no exponent, and are found in 64-bit
 * arithmetic several times faster than by the JDK. The JDK writes the others.
 */
final class Floats {
  private static final double SMALLEST_PLAIN = 0.001;
  private static final int FLOAT_FRACTION_BITS = 23;
  private static final int DOUBLE_FRACTION_BITS = 52;

  private Floats() {}

  /** Writes a double, or a float that was widened to one. */
  static void write(Output out, double value, boolean single) throws IOException {
    double magnitude = Math.abs(value);
    int fractionBits = single ? FLOAT_FRACTION_BITS : DOUBLE_FRACTION_BITS;
    // The magnitude is a whole number of units of 2^-point, each half the gap to the next float.
    int point = fractionBits + 1 - Math.getExponent(magnitude);
    if (magnitude < SMALLEST_PLAIN || point <= 1) {
      out.ascii(single ? Float.toString((float) value) : Double.toString(value));
      return;
    }
    long units = (long) (magnitude * -(double) (-1L << point));
    if (value < 0) {
      out.put('-');
    }
    out.integer(units >>> point);
    out.put('.');
    fraction(out, units & ~(-1L << point), point);
  }

  /** Takes digits off {@code units / 2^point} until they come within one unit of it. */
  private static void fraction(Output out, long units, int firstPoint) throws IOException {
    long rest = units;
    int point = firstPoint;
    long tolerance = 1;
    long digits = 0;
    int count = 0;
    long gapToNext;
    do {
      // Times ten is times five with the point moved, which keeps the product below 2^63.
      rest *= 5;
      tolerance *= 5;
      point--;
      digits = 10 * digits + (rest >>> point);
      count++;
      rest &= (1L << point) - 1;
      gapToNext = (1L << point) - rest;
    } while (rest >= tolerance && gapToNext >= tolerance);
    boolean roundUp = gapToNext < rest || (gapToNext == rest && digits % 2 == 1);
    out.digits(roundUp ? digits + 1 : digits, count);
  }
}
