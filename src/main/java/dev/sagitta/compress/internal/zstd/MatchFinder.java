package dev.sagitta.compress.internal.zstd;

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
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** Up to this size, offsets are short enough that matches of five bytes are worth looking for. */
  private static final int SMALL_INPUT = 16 << 10;

  /** This is about the size of a literal once it is Huffman-coded. */
  private static final int BITS_PER_LITERAL = 4;

  final byte[] literals;
  int literalCount;

  private final byte[] input;
  private final int start;
  private final SequenceEncoder sequences;

  /** For each hash, where it was seen last, counted from {@link #start}. */
  private final int[] table;

  private final long hashFactor;
  private final int hashShift;

  MatchFinder(byte[] input, int start, int length, SequenceEncoder sequences) {
    this.input = input;
    this.start = start;
    this.sequences = sequences;
    int tableLog = Math.min(Format.log2(length | 16), MAX_TABLE_LOG);
    table = new int[1 << tableLog];
    int hashedBytes = length <= SMALL_INPUT ? 5 : 6;
    hashFactor = GOLDEN_RATIO << (Long.SIZE - 8 * hashedBytes);
    hashShift = Long.SIZE - tableLog;
    literals = new byte[Math.min(length, Format.MAX_BLOCK_SIZE) + Long.BYTES];
  }

  /** Replaces the literals with those of the given block, and adds its sequences. */
  void split(int from, int to) {
    byte[] input = this.input;
    literalCount = 0;
    int literalsStart = from;
    int at = Math.max(from, start + 1);
    int limit = to - Long.BYTES;
    while (at < limit) {
      long word = LittleEndian.getLong(input, at);
      int slot = slot(word);
      int candidate = start + table[slot];
      table[slot] = at - start;
      int offset = sequences.repeatedOffset1;
      int end;
      if (matchesAt(at + 1, offset, word >> 8)) {
        at++;
        end = matchEnd(at + 4, offset, to);
      } else if (LittleEndian.getInt(input, candidate) == (int) word
          && at - candidate < 1 << WINDOW_LOG) {
        end = matchEnd(at + 4, at - candidate, to);
        int repeatEnd = matchesAt(at + 2, offset, word >> 16) ? matchEnd(at + 6, offset, to) : 0;
        if (repeatEnd > 0 && end - repeatEnd < Format.log2(at - candidate) / BITS_PER_LITERAL) {
          at += 2;
          end = repeatEnd;
        } else {
          offset = at - candidate;
        }
      } else {
        at += Math.min(step(at - literalsStart), limit - at);
        continue;
      }
      while (at > literalsStart && at - offset > start && input[at - 1] == input[at - 1 - offset]) {
        at--;
      }
      addLiterals(literalsStart, at - literalsStart);
      sequences.add(at - literalsStart, end - at, offset);
      if (end < limit) {
        table[slot(LittleEndian.getLong(input, end - 2))] = end - 2 - start;
      }
      at = end;
      literalsStart = end;
    }
    System.arraycopy(input, literalsStart, literals, literalCount, to - literalsStart);
    literalCount += to - literalsStart;
  }

  /**
   * Returns how far to advance after a miss. The step grows while nothing is found, and starts
   * small again every 8 KB so that the search notices when the data becomes compressible.
   */
  private static int step(int bytesWithoutMatch) {
    return 1 + ((bytesWithoutMatch >> 7) & 63);
  }

  /** Tells whether the four bytes at {@code at}, the low ones of {@code word}, are a match. */
  private boolean matchesAt(int at, int offset, long word) {
    return offset > 0 && LittleEndian.getInt(input, at - offset) == (int) word;
  }

  private int slot(long word) {
    return (int) ((word * hashFactor) >>> hashShift);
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

  /**
   * Appends literals. Copying a whole long is safe, since the search stops 8 bytes before the end
   * of the block.
   */
  private void addLiterals(int from, int length) {
    if (length <= Long.BYTES) {
      LittleEndian.putLong(literals, literalCount, LittleEndian.getLong(input, from));
    } else {
      System.arraycopy(input, from, literals, literalCount, length);
    }
    literalCount += length;
  }
}
