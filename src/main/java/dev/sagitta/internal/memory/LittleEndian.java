package dev.sagitta.internal.memory;

/**
 * Little-endian numbers in byte arrays, at any alignment. Android runs this portable version. On a
 * JVM, the multi-release jar replaces it with the faster one from {@code src/main/java17}.
 */
public final class LittleEndian {
  private LittleEndian() {}

  /**
   * Tells whether this version of the class reads a number in one load. It is a method because
   * javac would copy a constant into the callers, which must work with both versions.
   */
  static boolean isFast() {
    return false;
  }

  /** Reads the 2 bytes at {@code index}. */
  public static short getShort(byte[] array, int index) {
    return (short) ((array[index] & 0xFF) | (array[index + 1] << 8));
  }

  /** Reads the 4 bytes at {@code index}. */
  public static int getInt(byte[] array, int index) {
    return (array[index] & 0xFF)
        | ((array[index + 1] & 0xFF) << 8)
        | ((array[index + 2] & 0xFF) << 16)
        | (array[index + 3] << 24);
  }

  /** Reads the 8 bytes at {@code index}. */
  public static long getLong(byte[] array, int index) {
    return (getInt(array, index) & 0xFFFFFFFFL) | ((long) getInt(array, index + 4) << 32);
  }

  /** Writes the 2 bytes at {@code index}. */
  public static void putShort(byte[] array, int index, short value) {
    array[index] = (byte) value;
    array[index + 1] = (byte) (value >> 8);
  }

  /** Writes the 4 bytes at {@code index}. */
  public static void putInt(byte[] array, int index, int value) {
    putShort(array, index, (short) value);
    putShort(array, index + 2, (short) (value >> 16));
  }

  /** Writes the 8 bytes at {@code index}. */
  public static void putLong(byte[] array, int index, long value) {
    putInt(array, index, (int) value);
    putInt(array, index + 4, (int) (value >> 32));
  }
}
