package dev.sagitta.internal.memory;

import org.jspecify.annotations.Nullable;

/** Checks UTF-8 by the table of well-formed byte sequences in the Unicode standard. */
public final class Utf8 {
  /** What lenient decoders put in place of bad bytes. */
  static final char REPLACEMENT = (char) 0xFFFD;

  /** The bits of eight bytes that are clear in ASCII. */
  public static final long HIGH_BITS = 0x8080808080808080L;

  private Utf8() {}

  /** Returns the position of the first byte in the range that is not ASCII, or {@code to}. */
  public static int skipAscii(Bytes bytes, int from, int to) {
    int at = from;
    for (; at < to - 7; at += 8) {
      long high = bytes.getLong(at) & HIGH_BITS;
      if (high != 0) {
        return at + (Long.numberOfTrailingZeros(high) >> 3);
      }
    }
    while (at < to && bytes.getByte(at) >= 0) {
      at++;
    }
    return at;
  }

  /** Returns where the first ill-formed sequence in the range starts, or -1 if there is none. */
  public static int firstInvalid(Bytes bytes, int from, int to) {
    int at = from;
    while (at < to) {
      int lead = bytes.getByte(at) & 0xFF;
      if (lead < 0x80) {
        at = skipAscii(bytes, at + 1, to);
        continue;
      }
      int size = sequenceLength(lead);
      if (lead < 0xC2 || lead > 0xF4 || size > to - at) {
        return at;
      }
      // These bounds rule out overlong forms, surrogates and everything above U+10FFFF.
      int lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
      int highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
      int second = bytes.getByte(at + 1) & 0xFF;
      if (second < lowest
          || second > highest
          || (size > 2 && !isContinuation(bytes.getByte(at + 2)))
          || (size > 3 && !isContinuation(bytes.getByte(at + 3)))) {
        return at;
      }
      at += size;
    }
    return -1;
  }

  /** Tells whether a range of otherwise valid text starts or ends inside a character. */
  public static boolean splitsCharacter(Bytes bytes, int from, int to) {
    if (from == to) {
      return false;
    }
    if (isContinuation(bytes.getByte(from))) {
      return true;
    }
    int last = to - 1;
    while (to - last < 4 && isContinuation(bytes.getByte(last))) {
      last--;
    }
    return sequenceLength(bytes.getByte(last) & 0xFF) > to - last;
  }

  /** Tells whether a byte can only follow the first byte of a character. */
  public static boolean isContinuation(byte value) {
    return (value & 0xC0) == 0x80;
  }

  private static int sequenceLength(int lead) {
    return lead < 0xC0 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  }

  /**
   * Returns the text of up to 16 ASCII bytes, or else null. Unlike the JDK's decoding, it is small
   * enough to be inlined into a caller's loop.
   */
  @SuppressWarnings("deprecation") // That constructor is exact for ASCII.
  public static @Nullable String shortAscii(byte[] array, int from, int count) {
    if (count > 2 * Long.BYTES || from > array.length - Long.BYTES) {
      return null;
    }
    // The two words overlap, or else reach into bytes that are shifted away.
    int inFirst = Math.min(count, Long.BYTES);
    long seen =
        LittleEndian.getLong(array, from) | LittleEndian.getLong(array, from + count - inFirst);
    return ((seen << (Byte.SIZE * (Long.BYTES - inFirst))) & HIGH_BITS) == 0
        ? new String(array, 0, from, count)
        : null;
  }
}
