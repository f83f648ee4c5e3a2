package dev.sagitta.compress.zstd;

import dev.sagitta.internal.memory.LittleEndian;

/** Splits each block of one frame into literals and matches, greedily, with one hash table. */
final class MatchFinder {
  /** An offset's extra bits must fit in one write together with those of two lengths. */
  static final int WINDOW_LOG = 21;

  private static final int MAX_TABLE_LOG = 15;
  private static final int HASHED_BYTES = 6;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** The search takes longer steps for each 2 to this power of bytes that it finds nothing in. */
  private static final int PATIENCE_LOG = 7;

  final byte[] literals;
  int literalCount;

  private final byte[] input;
  private final int start;
  private final SequenceEncoder sequences;

  /** For each hash, where it was seen last, counted from {@link #start}. */
  private final int[] table;

  private final int hashShift;

  MatchFinder(byte[] input, int start, int length, SequenceEncoder sequences) {
    this.input = input;
    this.start = start;
    this.sequences = sequences;
    int tableLog = Math.min(Format.log2(length | 16), MAX_TABLE_LOG);
    table = new int[1 << tableLog];
    hashShift = Long.SIZE - tableLog;
    literals = new byte[Math.min(length, Format.MAX_BLOCK_SIZE) + Long.BYTES];
  }

  /** Replaces the literals with those of the given block, and adds its sequences. */
  void split(int from, int to) {
    byte[] input = this.input;
    literalCount = 0;
    int anchor = from;
    int at = Math.max(from, start + 1);
    int limit = to - Long.BYTES;
    while (at < limit) {
      long word = LittleEndian.getLong(input, at);
      int slot = slot(word);
      int candidate = start + table[slot];
      table[slot] = at - start;
      int offset = sequences.recent1;
      if (offset > 0 && LittleEndian.getInt(input, at + 1 - offset) == (int) (word >> 8)) {
        at++;
      } else if (LittleEndian.getInt(input, candidate) == (int) word
          && at - candidate < 1 << WINDOW_LOG) {
        offset = at - candidate;
      } else {
        at += Math.min(1 + ((at - anchor) >> PATIENCE_LOG), limit - at);
        continue;
      }
      int end = matchEnd(at + 4, offset, to);
      while (at > anchor && at - offset > start && input[at - 1] == input[at - 1 - offset]) {
        at--;
      }
      addLiterals(anchor, at - anchor);
      sequences.add(at - anchor, end - at, offset);
      if (end < limit) {
        table[slot(LittleEndian.getLong(input, end - 2))] = end - 2 - start;
      }
      at = end;
      anchor = end;
    }
    System.arraycopy(input, anchor, literals, literalCount, to - anchor);
    literalCount += to - anchor;
  }

  private int slot(long word) {
    return (int) ((word * (GOLDEN_RATIO << (Long.SIZE - 8 * HASHED_BYTES))) >>> hashShift);
  }

  /** Returns where the bytes from {@code at} on stop repeating those {@code offset} before. */
  int matchEnd(int at, int offset, int to) {
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long difference = LittleEndian.getLong(input, at) ^ LittleEndian.getLong(input, at - offset);
      if (difference != 0) {
        return at + (Long.numberOfTrailingZeros(difference) >> 3);
      }
    }
    while (at < to && input[at] == input[at - offset]) {
      at++;
    }
    return at;
  }

  /** A whole long is safe to copy: no match starts in a block's last 8 bytes. */
  private void addLiterals(int from, int length) {
    if (length <= Long.BYTES) {
      LittleEndian.putLong(literals, literalCount, LittleEndian.getLong(input, from));
    } else {
      System.arraycopy(input, from, literals, literalCount, length);
    }
    literalCount += length;
  }
}
