package dev.sagitta.type;

/**
 * Calendar dates, read as {@code LocalDate}.
 *
 * @param bitWidth 32 for days since 1970, or 64 for milliseconds since 1970
 */
public record DateType(int bitWidth) implements DataType {
  /**
   * Creates a date type.
   *
   * @throws IllegalArgumentException if the bit width is not 32 or 64
   */
  public DateType {
    Arguments.check(bitWidth == 32 || bitWidth == 64, "a date of 32 or 64 bits", bitWidth);
  }

  @Override
  public Kind kind() {
    return Kind.DATE;
  }

  @Override
  public String toString() {
    return "date" + bitWidth;
  }
}
