package dev.sagitta.type;

/**
 * Byte strings of one length, read as {@code byte[]}.
 *
 * @param byteWidth the length of every value
 */
public record FixedSizeBinaryType(int byteWidth) implements DataType {
  /**
   * Creates a fixed-size binary type.
   *
   * @throws IllegalArgumentException if the width is negative
   */
  public FixedSizeBinaryType {
    Arguments.check(byteWidth >= 0, "a byte width of 0 or more", byteWidth);
  }

  @Override
  public Kind kind() {
    return Kind.FIXED_SIZE_BINARY;
  }

  @Override
  public String toString() {
    return "fixed_size_binary[" + byteWidth + "]";
  }
}
