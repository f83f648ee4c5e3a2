package dev.sagitta.compress.internal.zstd;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.LittleEndian;

/**
 * Reads bit streams from their last bit to their first. A reader's whole state is the number of
 * bits that are still unread, which a hot loop can keep in a register.
 */
final class BackwardBits {
  /** The number of bits that {@link #peek} gives. */
  static final int PEEKED = 56;

  /**
   * The number of bytes that the array must have before a stream, because a peek loads a whole
   * long. In a whole frame, the headers provide them.
   */
  static final int MARGIN = 8;

  private BackwardBits() {}

  /** Starts to read the rest of {@code stream}, from the bit before its end mark. */
  static void begin(Cursor stream, String what) {
    int last = stream.remaining() == 0 ? 0 : stream.bytes[stream.end - 1] & 0xFF;
    if (last == 0) {
      throw Format.corrupt("the bits of the " + what + " have no end mark");
    }
    stream.unreadBits = 8 * (stream.remaining() - 1) + Format.log2(last);
  }

  /**
   * Returns, at the top of a long, the next bits of the stream that begins at {@code start}. Near
   * the stream's beginning, bits from the {@link #MARGIN} follow them. Consuming those makes {@code
   * unread} negative, and the caller must then stop peeking and report an error.
   */
  static long peek(byte[] bytes, int start, int unread) {
    return LittleEndian.getLong(bytes, start - 7 + (unread >> 3)) << (8 - (unread & 7));
  }

  /** Returns the next {@code count} bits, at most {@link #PEEKED}, at the low end of a long. */
  static long peekLow(byte[] bytes, int start, int unread, int count) {
    return LittleEndian.getLong(bytes, start - 7 + (unread >> 3))
        >>> (PEEKED + (unread & 7) - count);
  }

  /** Consumes and returns the next {@code count} bits, at most 31, or throws if there are fewer. */
  static int read(Cursor stream, int count, String what) {
    int unread = stream.unreadBits;
    if (count > unread) {
      throw wrongLength(unread - count, what);
    }
    stream.unreadBits = unread - count;
    return Format.lowBits((int) peekLow(stream.bytes, stream.position, unread, count), count);
  }

  /** Checks that the stream ended exactly with its last symbol. */
  static void checkEnd(Cursor stream, String what) {
    if (stream.unreadBits != 0) {
      throw wrongLength(stream.unreadBits, what);
    }
  }

  private static MalformedDataException wrongLength(int unread, String what) {
    return Format.corrupt(
        unread < 0
            ? "the " + what + " need more bits than their stream has"
            : unread + " bits are left over after the " + what);
  }
}
