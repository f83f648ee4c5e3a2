package dev.sagitta.compress.lz4;

import static dev.sagitta.compress.lz4.Format.EXTENDED;
import static dev.sagitta.compress.lz4.Format.MIN_MATCH;

import dev.sagitta.internal.memory.LittleEndian;

/** Encodes one independent block, taking each match that a table of recent positions offers. */
final class BlockEncoder {
  /** What {@link #encode} returns for bytes that are better stored as they are. */
  static final int NO_GAIN = -1;

  // The format keeps matches away from the end of a block, for the sake of fast decoders.
  private static final int LAST_MATCH_START = 12;
  private static final int LAST_MATCH_END = 5;

  /** A table of 16 KB stays in the first-level cache. */
  private static final int MAX_TABLE_BITS = 13;

  /** After every 64 misses in a row the search takes longer steps, to hurry over noise. */
  private static final int PATIENCE_BITS = 6;

  /** 2^64 over the golden ratio: multiplying by it mixes every bit into the top ones. */
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private static final int WIDE_COPY = 2 * Long.BYTES;

  private BlockEncoder() {}

  /**
   * Encodes from {@code start} to {@code end} into as much room from {@code out}. It may overwrite
   * a few bytes beyond that room, where the array has them.
   *
   * @return where the block ends, or {@link #NO_GAIN}
   */
  static int encode(byte[] input, int start, int end, byte[] output, int out) {
    int size = end - start;
    // A small block has a small table to clear: 4 to 8 slots a byte.
    int tableBits = Math.min(MAX_TABLE_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(4 * size));
    // Positions are kept modulo 64 KB, so even a stale one lies within reach and within the block.
    char[] table = new char[1 << tableBits];
    int shift = Long.SIZE - tableBits;
    // Shifting the factor drops the high bytes of a word. A large block hashes five bytes, which
    // finds fewer and longer matches; a small one needs those of four bytes too.
    long factor = GOLDEN << (size > Format.MAX_DISTANCE + 1 ? 24 : 32);

    int outEnd = out + size;
    int lastStart = end - LAST_MATCH_START;
    int pending = start;
    int position = start + 1;
    int misses = 0;
    // A difference, because a step may overflow at the end of a huge array.
    while (lastStart - position >= 0) {
      long word = LittleEndian.getLong(input, position);
      int slot = (int) ((word * factor) >>> shift) & (table.length - 1);
      int distance = (char) (position - start - table[slot]);
      table[slot] = (char) (position - start);
      if (LittleEndian.getInt(input, position - distance) != (int) word || distance == 0) {
        position += 1 + (misses++ >>> PATIENCE_BITS);
        continue;
      }
      int matchEnd = matchEnd(input, position + MIN_MATCH, distance, end - LAST_MATCH_END);
      while (position > pending
          && position - distance > start
          && input[position - 1] == input[position - 1 - distance]) {
        position--;
      }
      int extraLength = matchEnd - position - MIN_MATCH;
      int matchSize = Short.BYTES + extensionSize(extraLength);
      if (literalsSize(position - pending) + matchSize >= outEnd - out) {
        return NO_GAIN;
      }
      out = writeLiterals(input, pending, position, Math.min(extraLength, EXTENDED), output, out);
      LittleEndian.putShort(output, out, (short) distance);
      out += Short.BYTES;
      if (extraLength >= EXTENDED) {
        out = writeExtension(extraLength - EXTENDED, output, out);
      }
      pending = matchEnd;
      position = matchEnd;
      misses = 0;
    }
    if (literalsSize(end - pending) >= outEnd - out) {
      return NO_GAIN;
    }
    return writeLiterals(input, pending, end, 0, output, out);
  }

  /** Returns the first position up to {@code limit} that differs from {@code distance} before. */
  private static int matchEnd(byte[] input, int position, int distance, int limit) {
    for (; position <= limit - Long.BYTES; position += Long.BYTES) {
      long difference =
          LittleEndian.getLong(input, position) ^ LittleEndian.getLong(input, position - distance);
      if (difference != 0) {
        return position + (Long.numberOfTrailingZeros(difference) >>> 3);
      }
    }
    while (position < limit && input[position] == input[position - distance]) {
      position++;
    }
    return position;
  }

  /** Writes a token with {@code matchCode} in its low half, and the literals that it announces. */
  private static int writeLiterals(
      byte[] input, int from, int to, int matchCode, byte[] output, int out) {
    int count = to - from;
    output[out++] = (byte) (Math.min(count, EXTENDED) << 4 | matchCode);
    if (count < EXTENDED && from <= input.length - WIDE_COPY && out <= output.length - WIDE_COPY) {
      // Whatever follows overwrites the surplus, or it lies beyond the frame.
      LittleEndian.putLong(output, out, LittleEndian.getLong(input, from));
      LittleEndian.putLong(
          output, out + Long.BYTES, LittleEndian.getLong(input, from + Long.BYTES));
    } else {
      if (count >= EXTENDED) {
        out = writeExtension(count - EXTENDED, output, out);
      }
      System.arraycopy(input, from, output, out, count);
    }
    return out + count;
  }

  private static int literalsSize(int count) {
    return 1 + extensionSize(count) + count;
  }

  private static int extensionSize(int length) {
    return (length - EXTENDED + 255) / 255;
  }

  private static int writeExtension(int value, byte[] output, int out) {
    for (; value >= 255; value -= 255) {
      output[out++] = (byte) 255;
    }
    output[out] = (byte) value;
    return out + 1;
  }
}
