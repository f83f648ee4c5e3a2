package dev.sagitta.cdata.internal;

import static dev.sagitta.cdata.internal.ffi.NativeMemory.NULL;

import dev.sagitta.cdata.internal.ffi.NativeMemory;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.type.BufferLayout;
import dev.sagitta.type.DataType;
import dev.sagitta.type.NullType;

/** Works out how long an array's buffers are, since the C data interface gives only pointers. */
final class BufferSizes {
  private BufferSizes() {}

  /**
   * Returns the size in bytes of each buffer of an array.
   *
   * @param slots the array's length plus its offset
   * @param buffers the array's pointers, from which the sizes of variable-length data are read
   */
  static long[] of(DataType type, int slots, long[] buffers) {
    BufferLayout layout = BufferLayout.of(type);
    int fixed = layout.bufferCount();
    long[] sizes = new long[fixed + variadicCount(type, layout, buffers.length)];
    for (int i = 0; i < fixed; i++) {
      long size = layout.byteSize(i, slots);
      // Text or bytes end at the last offset, which the buffer before them holds.
      sizes[i] = size >= 0 ? size : element(buffers[i - 1], slots, layout.byteWidth());
    }
    for (int i = fixed; i < sizes.length; i++) {
      sizes[i] = element(buffers[buffers.length - 1], i - fixed, Long.BYTES);
    }
    return sizes;
  }

  /** Checks the number of buffers, and returns how many of them are the data buffers of views. */
  private static int variadicCount(DataType type, BufferLayout layout, int found) {
    if (layout.isVariadic()) {
      // The interface adds a last buffer, with the sizes of the data buffers.
      int least = layout.bufferCount() + 1;
      if (found < least) {
        throw new MalformedDataException(
            "expected at least " + least + " buffers for views, found " + found);
      }
      return found - least;
    }
    // Some producers give an array of the null type a buffer, which holds nothing.
    if (found != layout.bufferCount() && !(type instanceof NullType)) {
      throw new MalformedDataException(
          "expected " + layout.bufferCount() + " buffers for " + type + ", found " + found);
    }
    return 0;
  }

  /** Refuses a buffer of a negative size, and data at a null pointer. */
  static void requireMemory(long pointer, long size) {
    if (size < 0 || (size > 0 && pointer == NULL)) {
      throw new MalformedDataException(
          "a buffer of " + size + " bytes " + (size < 0 ? "cannot exist" : "is a null pointer"));
    }
  }

  /** Reads one of a buffer's integers, which have {@code width} bytes each. */
  private static long element(long buffer, long index, int width) {
    requireMemory(buffer, (index + 1) * width);
    long address = buffer + index * width;
    return width == Long.BYTES ? NativeMemory.getLong(address) : NativeMemory.getInt(address);
  }
}
