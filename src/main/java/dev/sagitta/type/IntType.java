package dev.sagitta.type;

/**
 * Integers. {@code get} gives the smallest Java type that holds every value of the type.
 *
 * @param bitWidth 8, 16, 32 or 64
 * @param signed whether values can be negative
 */
public record IntType(int bitWidth, boolean signed) implements DataType {
  /**
   * Creates an integer type.
   *
   * @throws IllegalArgumentException if the bit width is not 8, 16, 32 or 64
   */
  public IntType {
    Arguments.check(
        bitWidth == 8 || bitWidth == 16 || bitWidth == 32 || bitWidth == 64,
        "an integer of 8, 16, 32 or 64 bits",
        bitWidth);
  }

  @Override
  public Kind kind() {
    return Kind.INT;
  }

  @Override
  public String toString() {
    return (signed ? "int" : "uint") + bitWidth;
  }
}
