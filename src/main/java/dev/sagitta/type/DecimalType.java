package dev.sagitta.type;

/**
 * Exact decimal numbers, read as {@code BigDecimal}.
 *
 * @param precision the number of digits: at most 9, 18, 38 or 76, by width
 * @param scale how many of the digits follow the point, from -1000 to 1000
 * @param bitWidth 32, 64, 128 or 256
 */
public record DecimalType(int precision, int scale, int bitWidth) implements DataType {
  /**
   * Creates a decimal type.
   *
   * @throws IllegalArgumentException if the bit width is not 32, 64, 128 or 256, the precision is
   *     below 1 or too large for that width, or the scale is outside -1000 to 1000
   */
  public DecimalType {
    int digits =
        switch (bitWidth) {
          case 32 -> 9;
          case 64 -> 18;
          case 128 -> 38;
          case 256 -> 76;
          default -> 0;
        };
    Arguments.check(digits > 0, "a decimal of 32, 64, 128 or 256 bits", bitWidth);
    Arguments.check(
        precision >= 1 && precision <= digits,
        "a decimal precision from 1 to " + digits,
        precision);
    // A scale in the billions would turn four bytes into gigabytes of digits.
    Arguments.check(scale >= -1000 && scale <= 1000, "a decimal scale from -1000 to 1000", scale);
  }

  @Override
  public Kind kind() {
    return Kind.DECIMAL;
  }

  @Override
  public String toString() {
    return "decimal" + bitWidth + "(" + precision + ", " + scale + ")";
  }
}
