package dev.sagitta.build.internal.append;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.LittleEndian;

/** A growing bitmap. Bits that have not been set read as zero. */
final class BitmapBuilder {
  private final ByteSink bits;

  /** The opposite of each bit. It is brought up to date only by {@link #viewInverse}. */
  private final ByteSink inverse;

  private int upToDateInverseBytes;

  BitmapBuilder(ByteSink.Limit limit) {
    bits = new ByteSink(limit);
    inverse = new ByteSink(limit);
  }

  /** Tells whether nothing has been written since the last {@link #reset}. */
  boolean isUntouched() {
    return bits.array().length == 0;
  }

  boolean get(int index) {
    byte[] array = bits.array();
    return index >>> 3 < array.length && ((array[index >>> 3] >> (index & 7)) & 1) != 0;
  }

  void set(int index) {
    Bitmap.set(bits.ensureCapacity((index >>> 3) + 1L), index);
  }

  /** Sets bit {@code first + i} for each bit i of a word of at most {@link Bitmap#WORD_BITS}. */
  void setAll(int first, long word) {
    int at = first >>> 3;
    byte[] target = bits.ensureCapacity((long) at + Long.BYTES);
    LittleEndian.putLong(target, at, LittleEndian.getLong(target, at) | (word << (first & 7)));
  }

  /** Clears the bits that {@link #setAll} would set. */
  void clearAll(int first, long word) {
    int at = first >>> 3;
    byte[] target = bits.ensureCapacity((long) at + Long.BYTES);
    LittleEndian.putLong(target, at, LittleEndian.getLong(target, at) & ~(word << (first & 7)));
  }

  /** Keeps the first {@code count} bits, and clears the rest. No bit after {@code last} is set. */
  void truncate(int count, int last) {
    int at = count >>> 3;
    upToDateInverseBytes = Math.min(upToDateInverseBytes, at);
    byte[] array = bits.array();
    if (at < array.length) {
      array[at] &= (byte) ((1 << (count & 7)) - 1);
      bits.clear(at + 1L, (last >>> 3) + 1L);
    }
  }

  /** Returns a view of the bytes that hold the first {@code count} bits. */
  Bytes view(int count) {
    return bits.view(Bitmap.byteCount(count));
  }

  /**
   * Returns the opposite of the first {@code count} bits, which only {@link #truncate} may change
   * afterwards. A call costs only as much as the bits that were added since the last one.
   */
  Bytes viewInverse(int count) {
    int size = Bitmap.byteCount(count);
    byte[] source = bits.ensureCapacity(size);
    byte[] target = inverse.ensureCapacity(size);
    for (int i = upToDateInverseBytes; i < size; i++) {
      target[i] = (byte) ~source[i];
    }
    if ((count & 7) != 0) {
      target[size - 1] &= (byte) ((1 << (count & 7)) - 1);
    }
    upToDateInverseBytes = count >>> 3;
    return inverse.view(size);
  }

  /** Starts an empty bitmap, and leaves the earlier views as they are. */
  void reset() {
    bits.reset();
    inverse.reset();
    upToDateInverseBytes = 0;
  }

  /** Returns up to {@link Bitmap#WORD_BITS} flags as bits, the first one lowest. */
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
