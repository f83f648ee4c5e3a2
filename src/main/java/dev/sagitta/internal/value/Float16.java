package dev.sagitta.internal.value;

/** Half-precision floats: a sign, 5 bits of exponent and 10 of fraction. */
public final class Float16 {
  private static final int INFINITY = 0x7C00;
  private static final int NAN = 0x7E00;

  private Float16() {}

  /**
   * Returns the bits of the nearest half-precision float, which may be infinite. Ties go to even.
   */
  public static int nearestBits(double real) {
    int sign = Double.doubleToRawLongBits(real) < 0 ? 0x8000 : 0;
    if (!Double.isFinite(real)) {
      return sign | (Double.isNaN(real) ? NAN : INFINITY);
    }
    // Count in units of the last place. The count includes the leading 1 that the bits leave out,
    // so adding it carries into the exponent, also where rounding reaches the next power of two.
    int exponent = Math.max(Math.getExponent(real), -14);
    int units = (int) Math.rint(Math.scalb(Math.abs(real), 10 - exponent));
    return sign | Math.min(((exponent + 14) << 10) + units, INFINITY);
  }

  /** Returns the value of the 16 bits, which every {@code float} holds exactly. */
  public static float toFloat(short bits) {
    int exponent = (bits >> 10) & 0x1F;
    int fraction = bits & 0x3FF;
    int widened = exponent == 0x1F ? 0xFF : exponent - 15 + 127;
    float magnitude =
        exponent == 0
            ? fraction * 0x1p-24f
            : Float.intBitsToFloat((widened << 23) | (fraction << 13));
    return bits < 0 ? -magnitude : magnitude;
  }
}
