package dev.sagitta.internal.memory;

/**
 * Checks an offset and a length against an array. {@code Objects} has such a check only from
 * Android API 30 on.
 */
public final class ArrayRange {
  private ArrayRange() {}

  /**
   * Checks that {@code array} has {@code length} bytes from {@code offset} on.
   *
   * @throws IndexOutOfBoundsException if it does not, or either number is negative
   */
  public static void check(byte[] array, int offset, int length) {
    if (offset < 0 || length < 0 || length > array.length - offset) {
      throw new IndexOutOfBoundsException(
          length + " bytes from offset " + offset + " are not within " + array.length + " bytes");
    }
  }
}
