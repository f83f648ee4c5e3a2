package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;

/** Turns byte strings into {@linkplain BaseBatch#sortWord sort words}. */
public final class SortWords {
  /** A word holds up to this many bytes of the string. Its lowest byte says how many it holds. */
  private static final int BYTES_PER_WORD = 7;

  private SortWords() {}

  /** Returns how many words a string of this many bytes has. */
  public static int count(int bytes) {
    return bytes / BYTES_PER_WORD + 1;
  }

  /**
   * Returns the word at position {@code depth} of a string. The words order strings by unsigned
   * byte, and put a string before any longer one that starts with it.
   */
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
