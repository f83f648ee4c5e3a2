package dev.sagitta.internal.memory;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Little-endian numbers in byte arrays, each read or written in one machine instruction through a
 * {@link VarHandle}. Android has none before API 33, and runs the portable version of this class.
 */
@BeyondAndroid26
public final class LittleEndian {

  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private LittleEndian() {}

  /**
   * Tells whether this version of the class reads a number in one load. It is a method because
   * javac would copy a constant into the callers, which must work with both versions.
   */
  static boolean isFast() {
    return true;
  }

  /** Reads the 2 bytes at {@code index}. */
  public static short getShort(byte[] array, int index) {
    return (short) Shorts.HANDLE.get(array, index);
  }

  /** Reads the 4 bytes at {@code index}. */
  public static int getInt(byte[] array, int index) {
    return (int) INTS.get(array, index);
  }

  /** Reads the 8 bytes at {@code index}. */
  public static long getLong(byte[] array, int index) {
    return (long) LONGS.get(array, index);
  }

  /** Writes the 2 bytes at {@code index}. */
  public static void putShort(byte[] array, int index, short value) {
    Shorts.HANDLE.set(array, index, value);
  }

  /** Writes the 4 bytes at {@code index}. */
  public static void putInt(byte[] array, int index, int value) {
    INTS.set(array, index, value);
  }

  /** Writes the 8 bytes at {@code index}. */
  public static void putLong(byte[] array, int index, long value) {
    LONGS.set(array, index, value);
  }

  /**
   * Holds the handle for shorts in a class of its own, so that it is only set up when it is used.
   * Most first reads do not need it.
   */
  @BeyondAndroid26
  private static final class Shorts {
    static final VarHandle HANDLE =
        MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
  }
}
