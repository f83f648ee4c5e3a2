package dev.sagitta.cdata.internal;

import static dev.sagitta.cdata.internal.ffi.NativeMemory.NULL;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.cdata.internal.ffi.NativeMemory;
import dev.sagitta.type.DataType;
import dev.sagitta.type.NullType;
import dev.sagitta.type.UnionType;
import dev.sagitta.type.internal.Layouts;
import java.util.Arrays;

/** Works out how long an array's buffers are, since the C data interface gives only pointers. */
final class BufferSizes {
  private BufferSizes() {}

  /**
   * Returns the size in bytes of each buffer of an array.
   *
   * @param slots the array's length plus its offset
   * @param buffers the array's pointers, from which the sizes of variable-length data are read
   */
  static long[] of(DataType type, long slots, long[] buffers) {
    if (Layouts.isVariadic(type)) {
      return ofViews(slots, buffers);
    }
    int firstData = Layouts.hasValidity(type) ? 1 : 0;
    long[] sizes = new long[firstData + Layouts.dataBufferCount(type)];
    // Some producers give an array of the null type a buffer, which holds nothing.
    if (buffers.length != sizes.length && !(type instanceof NullType)) {
      throw new MalformedDataException(
          "expected " + sizes.length + " buffers for " + type + ", found " + buffers.length);
    }
    int width = Layouts.byteWidth(type);
    Arrays.fill(sizes, 0, firstData, bitmapSize(slots));
    Arrays.fill(sizes, firstData, sizes.length, slots * width);
    switch (type.kind()) {
      case BOOL -> sizes[1] = bitmapSize(slots);
      case BINARY, UTF8 -> {
        sizes[1] = offsetsSize(slots, width);
        sizes[2] = slots == 0 ? 0 : element(buffers[1], slots, width);
      }
      case LIST, MAP -> {
        if (!Layouts.layout(type).isView()) {
          sizes[1] = offsetsSize(slots, width);
        }
      }
      case UNION -> {
        if (((UnionType) type).dense()) {
          sizes[1] = slots * Integer.BYTES;
        }
      }
      default -> {} // The other types have one element for each slot.
    }
    return sizes;
  }

  /** An array of views has a bitmap, the views, the data buffers, and last the sizes of those. */
  private static long[] ofViews(long slots, long[] buffers) {
    int dataBuffers = buffers.length - 3;
    if (dataBuffers < 0) {
      throw new MalformedDataException(
          "expected at least 3 buffers for views, found " + buffers.length);
    }
    long[] sizes = new long[2 + dataBuffers];
    sizes[0] = bitmapSize(slots);
    sizes[1] = slots * Layouts.VIEW_BYTES;
    for (int i = 0; i < dataBuffers; i++) {
      sizes[2 + i] = element(buffers[buffers.length - 1], i, Long.BYTES);
    }
    return sizes;
  }

  /** Refuses a buffer of a negative size, and data at a null pointer. */
  static void requireMemory(long pointer, long size) {
    if (size < 0 || (size > 0 && pointer == NULL)) {
      throw new MalformedDataException(
          "a buffer of " + size + " bytes " + (size < 0 ? "cannot exist" : "is a null pointer"));
    }
  }

  private static long bitmapSize(long slots) {
    return (slots + Byte.SIZE - 1) / Byte.SIZE;
  }

  /** An empty array needs no offsets, and some producers give it none. */
  private static long offsetsSize(long slots, int width) {
    return slots == 0 ? 0 : (slots + 1) * width;
  }

  /** Reads one of a buffer's integers, which have {@code width} bytes each. */
  private static long element(long buffer, long index, int width) {
    requireMemory(buffer, (index + 1) * width);
    long address = buffer + index * width;
    return width == Long.BYTES ? NativeMemory.getLong(address) : NativeMemory.getInt(address);
  }
}
