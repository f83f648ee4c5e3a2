package dev.sagitta.build;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** One buffer of a batch that is being built. What has not been written reads as zero. */
final class GrowingBuffer {
  /** The most bits that one word can hold at any position in a byte. */
  static final int WORD_BITS = 56;

  private static final byte[] NOTHING = {};

  private final BuildContext context;
  private byte[] array = NOTHING;

  GrowingBuffer(BuildContext context) {
    this.context = context;
  }

  boolean isUntouched() {
    return array.length == 0;
  }

  /** Returns the array, grown to at least {@code size} bytes. */
  byte[] room(long size) {
    if (size > array.length) {
      grow(size);
    }
    return array;
  }

  private void grow(long size) {
    if (size > context.maxBufferBytes) {
      throw context.batchIsFull();
    }
    long doubled = Math.min(2L * array.length + 32, context.maxBufferBytes);
    array = Heap.resize(array, Math.max(size, doubled));
  }

  /** Writes element {@code index} of a buffer of integers of 1, 2, 4 or 8 bytes. */
  void set(int index, int width, long value) {
    byte[] target = room((index + 1L) * width);
    int at = index * width;
    switch (width) {
      case 8 -> LittleEndian.putLong(target, at, value);
      case 4 -> LittleEndian.putInt(target, at, (int) value);
      case 2 -> LittleEndian.putShort(target, at, (short) value);
      default -> target[at] = (byte) value;
    }
  }

  /** Reads an element that is an offset or a count, and so fits its first four bytes. */
  int count(int index, int width) {
    return LittleEndian.getInt(room((index + 1L) * width), index * width);
  }

  /** Returns a copy of some bytes that equals any other copy of the same bytes. */
  ByteBuffer key(int from, int count) {
    return ByteBuffer.wrap(Arrays.copyOfRange(array, from, from + count));
  }

  void clear(long from, long to) {
    if (from < array.length) {
      Arrays.fill(array, (int) from, (int) Math.min(to, array.length), (byte) 0);
    }
  }

  boolean bit(int index) {
    return index >>> 3 < array.length && ((array[index >>> 3] >> (index & 7)) & 1) != 0;
  }

  /**
   * Sets the bits from {@code index} on that are set among the low {@link #WORD_BITS} of a word.
   */
  void setBits(int index, long word) {
    int at = index >>> 3;
    byte[] target = room((long) at + Long.BYTES);
    LittleEndian.putLong(target, at, LittleEndian.getLong(target, at) | (word << (index & 7)));
  }

  /** Clears the bits from {@code from} on, none of which is set beyond {@code last}. */
  void clearBits(int from, int last) {
    int at = from >>> 3;
    if (at < array.length) {
      array[at] &= (byte) ((1 << (from & 7)) - 1);
      clear(at + 1L, (last >>> 3) + 1L);
    }
  }

  /** Flips the first {@code count} bits. */
  void invertBits(int count) {
    int size = Bitmap.byteCount(count);
    byte[] target = room(size);
    for (int i = 0; i < size; i++) {
      target[i] = (byte) ~target[i];
    }
    clearBits(count, count);
  }

  /** Hands over the first {@code size} bytes, copied only to shed much slack, and starts anew. */
  Bytes take(int size) {
    byte[] taken = array;
    array = NOTHING;
    boolean fits = taken.length >= size && taken.length - size <= size / 4 + 64;
    return Bytes.of(fits ? taken : Heap.resize(taken, size)).slice(0, size);
  }

  /** Returns up to {@link #WORD_BITS} flags as bits, the first one lowest. */
  static long pack(boolean[] flags, int from, int count) {
    long word = 0;
    int done = 0;
    for (; done <= count - 8; done += 8) {
      int at = from + done;
      int eight =
          (flags[at] ? 1 : 0)
              | ((flags[at + 1] ? 1 : 0) << 1)
              | ((flags[at + 2] ? 1 : 0) << 2)
              | ((flags[at + 3] ? 1 : 0) << 3)
              | ((flags[at + 4] ? 1 : 0) << 4)
              | ((flags[at + 5] ? 1 : 0) << 5)
              | ((flags[at + 6] ? 1 : 0) << 6)
              | ((flags[at + 7] ? 1 : 0) << 7);
      word |= (long) eight << done;
    }
    for (; done < count; done++) {
      word |= (flags[from + done] ? 1L : 0L) << done;
    }
    return word;
  }
}
