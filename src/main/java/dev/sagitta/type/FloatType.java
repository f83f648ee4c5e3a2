package dev.sagitta.type;

/**
 * IEEE 754 floating-point numbers, read as {@code Float} or, with 64 bits, as {@code Double}.
 *
 * @param bitWidth 16, 32 or 64
 */
public record FloatType(int bitWidth) implements DataType {
  /**
   * Creates a floating-point type.
   *
   * @throws IllegalArgumentException if the bit width is not 16, 32 or 64
   */
  public FloatType {
    Arguments.check(
        bitWidth == 16 || bitWidth == 32 || bitWidth == 64,
        "a float of 16, 32 or 64 bits",
        bitWidth);
  }

  @Override
  public Kind kind() {
    return Kind.FLOAT;
  }

  @Override
  public String toString() {
    return "float" + bitWidth;
  }
}
