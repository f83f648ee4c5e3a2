package dev.sagitta.internal.text;

import dev.sagitta.internal.value.ShortestDecimal;
import java.io.IOException;

/**
 * Writes floats with digits that read back as the same value.
 *
 * <p>Values from 0.001 up to the size at which floats have no fraction get the fewest such digits
 * and no exponent. Those digits are found with 64-bit arithmetic, which is several times faster
 * than the JDK. All other values are left to {@link ShortestDecimal}.
 */
public final class FloatText {
  private static final double SMALLEST_PLAIN = 0.001;
  private static final int FLOAT_FRACTION_BITS = 23;
  private static final int DOUBLE_FRACTION_BITS = 52;

  private FloatText() {}

  /** Writes a double, or a float that was widened to one. */
  public static void write(TextBuffer out, double value, boolean single) throws IOException {
    double magnitude = Math.abs(value);
    int fractionBits = single ? FLOAT_FRACTION_BITS : DOUBLE_FRACTION_BITS;
    // The magnitude is counted in units of 2^-point. One unit is half the gap to the next float.
    int point = fractionBits + 1 - Math.getExponent(magnitude);
    if (magnitude < SMALLEST_PLAIN || point <= 1) {
      out.ascii(ShortestDecimal.text(value, single));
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

  /**
   * Writes the decimal digits of the fraction {@code units / 2^firstPoint}. It stops as soon as the
   * digits are within one unit of the fraction, because they then read back as the same float.
   */
  private static void fraction(TextBuffer out, long units, int firstPoint) throws IOException {
    long rest = units;
    int point = firstPoint;
    long tolerance = 1;
    long digits = 0;
    int count = 0;
    long gapToNext;
    do {
      // Multiplying by five and moving the binary point multiplies by ten without overflow.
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
