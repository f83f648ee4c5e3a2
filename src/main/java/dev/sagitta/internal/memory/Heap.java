package dev.sagitta.internal.memory;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.LimitExceededException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Allocates arrays whose size comes from the data. An array that does not fit causes a {@link
 * LimitExceededException} instead of an {@link OutOfMemoryError}.
 */
public final class Heap {
  /** The longest array that every virtual machine can make. */
  public static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;

  private static final int ALWAYS_FITS = 1 << 20;

  private Heap() {}

  /** Returns a new array of {@code size} zero bytes. */
  public static byte[] bytes(long size) {
    int length = arrayLength(size, 1);
    try {
      return new byte[length];
    } catch (OutOfMemoryError e) {
      throw exhausted(size + " bytes", e);
    }
  }

  /** Returns a copy of {@code array} that is cut or zero-padded to {@code size} bytes. */
  public static byte[] resize(byte[] array, long size) {
    int length = arrayLength(size, 1);
    try {
      return Arrays.copyOf(array, length);
    } catch (OutOfMemoryError e) {
      throw exhausted(size + " bytes", e);
    }
  }

  /** Returns {@code count} as an array length, refusing one that no array or this heap can hold. */
  public static int arrayLength(long count, int elementBytes) {
    if (count > MAX_ARRAY_LENGTH) {
      throw new LimitExceededException(count + " elements do not fit in one Java array (2 GB)")
          .advise("work in smaller batches");
    }
    long size = count * elementBytes;
    if (size > ALWAYS_FITS && size > Runtime.getRuntime().maxMemory()) {
      throw exhausted(size + " bytes", null);
    }
    return (int) count;
  }

  /** Throws if the heap could never hold {@code what}, which takes about so many bytes. */
  public static void requireRoom(double bytes, String what) {
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw exhausted(what + " (about " + (long) (bytes / 1e6) + " MB)", null);
    }
  }

  /** Returns the error for a heap that has no room for {@code what}. */
  public static ArrowException exhausted(String what, @Nullable OutOfMemoryError cause) {
    return new LimitExceededException("the heap has no room for " + what, cause)
        .because(ErrorReason.HEAP_FULL)
        .advise("work in smaller batches or raise -Xmx");
  }
}
