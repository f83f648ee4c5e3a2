package dev.sagitta.internal.array;

import dev.sagitta.internal.memory.Bytes;

/** Turns byte strings into {@linkplain Array#sortWord sort words}. */
public final class SortWords {
  /** A word holds this many bytes of a string, and in its last byte how many of them there are. */
  private static final int BYTES_PER_WORD = 7;

  private SortWords() {}

  /** Returns how many words a string of this many bytes has. */
  public static int count(int bytes) {
    return bytes / BYTES_PER_WORD + 1;
  }

  /** Returns one word of a string. Words order strings by unsigned byte, a prefix first. */
  public static long of(Bytes string, int depth) {
    int from = depth * BYTES_PER_WORD;
    int count = Math.min(string.length() - from, BYTES_PER_WORD);
    long word = 0;
    if (string.length() - from >= Long.BYTES) {
      word = Long.reverseBytes(string.getLong(from)) & ~0xFFL;
    } else {
      for (int i = 0; i < count; i++) {
        word |= (string.getByte(from + i) & 0xFFL) << (56 - 8 * i);
      }
    }
    return (word | count) ^ Long.MIN_VALUE;
  }
}
