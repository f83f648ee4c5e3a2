package dev.sagitta.internal.memory;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/** Checks and decodes UTF-8 by the table of well-formed byte sequences in the Unicode standard. */
public final class Utf8 {
  /** What lenient decoders put in place of bad bytes. */
  static final char REPLACEMENT = (char) 0xFFFD;

  /** The top bit of each of eight bytes. ASCII bytes never have that bit set. */
  public static final long HIGH_BITS = 0x8080808080808080L;

  /**
   * Whether the platform marks every bad sequence with {@link #REPLACEMENT}. Android 8 takes
   * overlong forms and surrogates for characters, so that C0 AF gives a slash.
   */
  private static final boolean PLATFORM_IS_STRICT =
      new String(new byte[] {(byte) 0xC0, (byte) 0xAF}, UTF_8).charAt(0) == REPLACEMENT;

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
      int second = bytes.getByte(at + 1) & 0xFF;
      boolean isSurrogate = lead == 0xED && second > 0x9F;
      if (!mayFollow(lead, second)
          || isSurrogate
          || (size > 2 && !isContinuation(bytes.getByte(at + 2)))
          || (size > 3 && !isContinuation(bytes.getByte(at + 3)))) {
        return at;
      }
      at += size;
    }
    return -1;
  }

  /** Rules out overlong forms and everything above U+10FFFF, by a sequence's first two bytes. */
  private static boolean mayFollow(int lead, int second) {
    int lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    return second >= lowest && second <= (lead == 0xF4 ? 0x8F : 0xBF);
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

  /**
   * Returns the index of the first half of a surrogate pair that stands alone, or -1. UTF-8 cannot
   * encode it, and Java would put a question mark in its place.
   */
  public static int firstUnpairedSurrogate(String text) {
    int at = 0;
    while (at < text.length()) {
      int codePoint = text.codePointAt(at);
      if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
        return at;
      }
      at += Character.charCount(codePoint);
    }
    return -1;
  }

  /** Tells whether a byte is a continuation byte, which cannot start a character. */
  public static boolean isContinuation(byte value) {
    return (value & 0xC0) == 0x80;
  }

  private static int sequenceLength(int lead) {
    return lead < 0xC0 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  }

  /**
   * Tells whether a range is ASCII, using at most four 8-byte loads. It also returns false where
   * that is not possible, as for a range of more than 32 bytes.
   */
  static boolean isShortAscii(byte[] array, int from, int count) {
    if (!LittleEndian.isFast() || count > 4 * Long.BYTES || from > array.length - Long.BYTES) {
      return false;
    }
    // The loads overlap unless the length is a multiple of 8. For text shorter than 8 bytes, the
    // bytes that follow it are shifted out before the test.
    int last = Math.max(count - Long.BYTES, 0);
    long seen = LittleEndian.getLong(array, from) | LittleEndian.getLong(array, from + last);
    if (count > 2 * Long.BYTES) {
      seen |=
          LittleEndian.getLong(array, from + Long.BYTES)
              | LittleEndian.getLong(array, from + last - Long.BYTES);
    }
    return ((seen << (Byte.SIZE * Math.max(Long.BYTES - count, 0))) & HIGH_BITS) == 0;
  }

  /**
   * Decodes bytes that are known to be ASCII. Unlike the JDK's UTF-8 decoding, this is small enough
   * to be inlined into a loop.
   */
  @SuppressWarnings("deprecation") // That constructor is exact for ASCII.
  static String decodeAscii(byte[] array, int from, int count) {
    return new String(array, 0, from, count);
  }

  /** Returns the text of a range, or null if it is not valid UTF-8. */
  static @Nullable String decode(byte[] array, int from, int count) {
    String text;
    try {
      text = new String(array, from, count, UTF_8);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("a string of " + count + " bytes", e);
    }
    // Looking for the mark of bad bytes costs nothing in Latin-1 text. Where the platform may have
    // left it out, only ASCII is safe, which has as many characters as bytes.
    boolean isSuspect =
        text.indexOf(REPLACEMENT) >= 0 || (!PLATFORM_IS_STRICT && text.length() != count);
    return isSuspect && firstInvalid(Bytes.of(array), from, from + count) >= 0 ? null : text;
  }

  /**
   * Returns the text of an array's first bytes, with U+FFFD for each ill-formed sequence. That is
   * what the JDK gives, but Android differs in which sequences it replaces, and by how many marks.
   */
  public static String decodeReplacing(byte[] array, int count) {
    String valid = decode(array, 0, count);
    if (valid != null) {
      return valid;
    }
    Bytes bytes = Bytes.of(array);
    StringBuilder text = new StringBuilder();
    int at = 0;
    for (int bad;
        (bad = firstInvalid(bytes, at, count)) >= 0;
        at = endOfInvalid(array, bad, count)) {
      text.append(new String(array, at, bad - at, UTF_8)).append(REPLACEMENT);
    }
    return text.append(new String(array, at, count - at, UTF_8)).toString();
  }

  /** An ill-formed sequence is a single byte, or the bytes of a character that is cut short. */
  private static int endOfInvalid(byte[] array, int start, int limit) {
    int lead = array[start] & 0xFF;
    int end = start + 1;
    if (lead >= 0xE0 && lead <= 0xF4 && end < limit && mayFollow(lead, array[end] & 0xFF)) {
      while (end < Math.min(start + sequenceLength(lead), limit) && isContinuation(array[end])) {
        end++;
      }
    }
    return end;
  }
}
