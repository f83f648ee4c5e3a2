package dev.sagitta.internal.value;

/** Half-precision floats: a sign, 5 bits of exponent and 10 of fraction. */
public final class Float16 {
  private Float16() {}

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
