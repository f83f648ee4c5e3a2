package dev.sagitta.compress.internal.zstd;

import dev.sagitta.compress.internal.WideCopy;
import dev.sagitta.internal.memory.LittleEndian;

/**
 * Splits each block of one frame into literals and matches, greedily, with one hash table. It tries
 * the offset of the last match first. Repeating an offset costs almost no bits, and in a column of
 * numbers the same offset matches again after the one or two bytes in which a value differs from
 * its neighbour.
 */
final class MatchFinder {
  /**
   * The window is 2 MB, so that an offset's extra bits fit in one write together with those of two
   * lengths.
   */
  static final int WINDOW_LOG = 21;

  private static final int MAX_TABLE_LOG = 15;

  /** The bits of a hash that an entry of the table holds beside a position. */
  private static final int CHECK_BITS = Integer.SIZE - WINDOW_LOG;

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** Up to this size, offsets are short enough that matches of five bytes are worth looking for. */
  private static final int SMALL_INPUT = 16 << 10;

  /** This is about the size of a literal once it is Huffman-coded. */
  private static final int BITS_PER_LITERAL = 4;

  /** Matches are found this many at a time, and then passed on. Two loops need fewer registers. */
  private static final int GROUP_SIZE = 256;

  /** The bits that each length takes in a packed match. */
  private static final int LENGTH_BITS = 20;

  /** Up to this many literals are copied in whole longs, which may be too many bytes. */
  private static final int SHORT_LITERALS = 16;

  final byte[] literals;
  int literalCount;

  private final byte[] input;
  private final int start;
  private final SequenceEncoder sequences;

  /**
   * For each hash, where it was seen last, counted from {@link #start}, plus further bits of the
   * hash above the lowest {@link #WINDOW_LOG}. Those bits rule out nearly all false candidates
   * without a look at the input, which would miss the cache.
   */
  private final int[] table;

  private final long hashFactor;

  /** From the low end of each match: the number of literals before it, its length and offset. */
  private final long[] group;

  private int lastOffset = 1;

  MatchFinder(byte[] input, int start, int length, SequenceEncoder sequences) {
    this.input = input;
    this.start = start;
    this.sequences = sequences;
    int tableLog = Math.min(Format.log2(length | 16), MAX_TABLE_LOG);
    table = new int[1 << tableLog];
    int hashedBytes = length <= SMALL_INPUT ? 5 : 6;
    hashFactor = GOLDEN_RATIO << (Long.SIZE - 8 * hashedBytes);
    group = new long[Math.min(length / 4 + 1, GROUP_SIZE)];
    literals = new byte[Math.min(length, Format.MAX_BLOCK_SIZE) + SHORT_LITERALS];
  }

  /** Replaces the literals with those of the given block, and adds its sequences. */
  void split(int from, int to) {
    literalCount = 0;
    int done = from;
    int count;
    do {
      count = findGroup(done, to);
      done = addGroup(done, count);
    } while (count == group.length);
    addLiterals(done, to - done);
  }

  /** Fills the group with the next matches, as far as the block has any, and returns how many. */
  private int findGroup(int from, int to) {
    int offset = lastOffset;
    int count = 0;
    int literalsStart = from;
    int at = Math.max(from, start + 1);
    int limit = to - Long.BYTES;
    // The test subtracts, because the position may overflow at the end of a huge array.
    while (limit - at > 0 && count < group.length) {
      long word = LittleEndian.getLong(input, at);
      int distance = remember(at, word);
      // Each test looks for four equal bytes, and the match that is cheapest to write comes first.
      long difference = difference(at, offset);
      if ((int) (difference >>> 8) == 0) {
        at++;
      } else if (matches(at, distance, word)
          && ((int) (difference >>> 16) != 0 || beatsRepeat(at, distance, offset, to))) {
        offset = distance;
      } else if ((int) (difference >>> 16) == 0) {
        at += 2;
      } else if (difference >>> 32 == 0 && offset > 1) {
        // An offset of 1 matches the high zeros of any number, and would keep better ones out.
        at += 4;
      } else {
        distance = remember(at + 1, word >>> 8);
        if (!matches(at + 1, distance, word >>> 8)) {
          at += step(at - literalsStart);
          continue;
        }
        at++;
        offset = distance;
      }
      int end = matchEnd(at + 4, offset, to);
      group[count++] =
          ((long) offset << LENGTH_BITS | (end - at)) << LENGTH_BITS | (at - literalsStart);
      // What follows a new match may recur with it. A repeated offset is not worth that time.
      if (offset == distance && end < limit) {
        remember(end - 2, LittleEndian.getLong(input, end - 2));
      }
      at = end;
      literalsStart = end;
    }
    lastOffset = offset;
    return count;
  }

  /**
   * Adds the literals and sequences of a group that starts at {@code from}, and returns where its
   * last match ends.
   */
  private int addGroup(int from, int count) {
    for (int i = 0; i < count; i++) {
      long match = group[i];
      int offset = (int) (match >>> (2 * LENGTH_BITS));
      int at = from + Format.lowBits((int) match, LENGTH_BITS);
      int end = at + Format.lowBits((int) (match >>> LENGTH_BITS), LENGTH_BITS);
      at = matchStart(at, offset, from);
      addLiterals(from, at - from);
      sequences.add(at - from, end - at, offset);
      from = end;
    }
    return from;
  }

  /**
   * Returns how far to advance after two misses. The step grows while nothing is found, and starts
   * small again every 8 KB so that the search notices when the data becomes compressible.
   */
  private static int step(int bytesWithoutMatch) {
    return 2 + ((bytesWithoutMatch >> 7) & 63);
  }

  /**
   * Enters {@code word} in the table, and returns the distance back to the position that it
   * replaces. If their hashes differ, the result is nearly always outside the window. A result
   * within the window is never more than the true distance, so it is safe to look there.
   */
  private int remember(int at, long word) {
    int hash = (int) ((word * hashFactor) >>> (Long.SIZE - MAX_TABLE_LOG - CHECK_BITS));
    int slot = (hash >>> CHECK_BITS) & (table.length - 1);
    int entry = (hash << WINDOW_LOG) + (at - start);
    int distance = entry - table[slot];
    table[slot] = entry;
    return distance;
  }

  /** Tells whether the low four bytes of {@code word}, which is at {@code at}, are a match. */
  private boolean matches(int at, int distance, long word) {
    return distance >>> WINDOW_LOG == 0
        && distance != 0
        && LittleEndian.getInt(input, at - distance) == (int) word;
  }

  /**
   * Tells whether a match at a new {@code distance} is so much longer than one that repeats {@code
   * offset}, two bytes later, that it pays for the bits of its distance.
   */
  private boolean beatsRepeat(int at, int distance, int offset, int to) {
    int gain = matchEnd(at + 4, distance, to) - matchEnd(at + 6, offset, to);
    return gain >= Format.log2(distance) / BITS_PER_LITERAL;
  }

  /** Returns where a match that was found at {@code at} starts, at {@code from} at the earliest. */
  private int matchStart(int at, int offset, int from) {
    // Comparing a long needs no branch on the number of equal bytes, which is hard to predict.
    if (at - offset - start >= Long.BYTES) {
      long difference = difference(at - Long.BYTES, offset);
      int equal = Math.min(Long.numberOfLeadingZeros(difference) >> 3, at - from);
      if (equal < Long.BYTES) {
        return at - equal;
      }
    }
    while (at > from && at - offset > start && input[at - 1] == input[at - 1 - offset]) {
      at--;
    }
    return at;
  }

  /** Returns a long whose zero bytes are those at {@code at} that repeat {@code offset} before. */
  private long difference(int at, int offset) {
    return LittleEndian.getLong(input, at) ^ LittleEndian.getLong(input, at - offset);
  }

  /** Returns where the bytes from {@code at} on stop repeating those {@code offset} before. */
  int matchEnd(int at, int offset, int to) {
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long difference = difference(at, offset);
      if (difference != 0) {
        return at + (Long.numberOfTrailingZeros(difference) >> 3);
      }
    }
    while (at < to && input[at] == input[at - offset]) {
      at++;
    }
    return at;
  }

  /**
   * Appends literals. The array has room for the excess bytes, and the next ones overwrite them.
   */
  private void addLiterals(int from, int length) {
    if (length <= SHORT_LITERALS && from <= input.length - SHORT_LITERALS) {
      WideCopy.copy16(input, from, literals, literalCount);
    } else {
      System.arraycopy(input, from, literals, literalCount, length);
    }
    literalCount += length;
  }
}
