package dev.sagitta.compress.internal.lz4;

import static dev.sagitta.compress.internal.lz4.Format.EXTENDED_LENGTH;
import static dev.sagitta.compress.internal.lz4.Format.MIN_MATCH;

import dev.sagitta.internal.memory.LittleEndian;

/**
 * Encodes one independent block. It looks positions up in a hash table, and takes the first match
 * that it finds.
 */
final class BlockEncoder {
  /** What {@link #encode} returns for bytes that are better stored as they are. */
  static final int NO_GAIN = -1;

  // The block format requires that the last match starts at least 12 bytes before the end of
  // the block, and that the last 5 bytes are literals.
  private static final int LAST_MATCH_MARGIN = 12;
  private static final int LAST_LITERALS = 5;

  /** A table of 16 KB stays in the first-level cache. */
  private static final int MAX_TABLE_BITS = 13;

  /**
   * After every 2^6 misses in a row the search takes longer steps, so incompressible data is passed
   * quickly.
   */
  private static final int MISSES_PER_STEP_LOG = 6;

  /**
   * This is 2^64 divided by the golden ratio. Multiplying by it mixes every bit into the top ones.
   */
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private static final int WIDE_COPY = 2 * Long.BYTES;

  private BlockEncoder() {}

  /**
   * Encodes the input from {@code start} to {@code end}, and writes fewer bytes than that from
   * {@code out} on. It may overwrite a few bytes beyond that size, if the array has them.
   *
   * @return where the block ends, or {@link #NO_GAIN}
   */
  static int encode(byte[] input, int start, int end, byte[] output, int out) {
    int size = end - start;
    // A small block gets a small table, of 4 to 8 slots for each byte, which is quicker to
    // allocate.
    int tableBits = Math.min(MAX_TABLE_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(4 * size));
    // Positions are kept modulo 64 KB, so even an outdated one gives an offset that is valid
    // and stays within the block.
    char[] table = new char[1 << tableBits];
    int shift = Long.SIZE - tableBits;
    // Shifting the factor drops the high bytes of a word. A large block hashes five bytes, which
    // finds fewer and longer matches; a small one needs those of four bytes too.
    long factor = GOLDEN_RATIO << (size > Format.MAX_OFFSET + 1 ? 24 : 32);

    int outEnd = out + size;
    int lastStart = end - LAST_MATCH_MARGIN;
    int literalsStart = start;
    int position = start + 1;
    int misses = 0;
    // The test subtracts, because the position may overflow at the end of a huge array.
    while (lastStart - position >= 0) {
      long word = LittleEndian.getLong(input, position);
      int slot = (int) ((word * factor) >>> shift) & (table.length - 1);
      int offset = (char) (position - start - table[slot]);
      table[slot] = (char) (position - start);
      if (LittleEndian.getInt(input, position - offset) != (int) word || offset == 0) {
        position += 1 + (misses++ >>> MISSES_PER_STEP_LOG);
        continue;
      }
      int matchEnd = matchEnd(input, position + MIN_MATCH, offset, end - LAST_LITERALS);
      while (position > literalsStart
          && position - offset > start
          && input[position - 1] == input[position - 1 - offset]) {
        position--;
      }
      int extraLength = matchEnd - position - MIN_MATCH;
      int matchSize = Short.BYTES + extensionSize(extraLength);
      if (literalsSize(position - literalsStart) + matchSize >= outEnd - out) {
        return NO_GAIN;
      }
      out =
          writeLiterals(
              input, literalsStart, position, Math.min(extraLength, EXTENDED_LENGTH), output, out);
      LittleEndian.putShort(output, out, (short) offset);
      out += Short.BYTES;
      if (extraLength >= EXTENDED_LENGTH) {
        out = writeExtension(extraLength - EXTENDED_LENGTH, output, out);
      }
      literalsStart = matchEnd;
      position = matchEnd;
      misses = 0;
    }
    if (literalsSize(end - literalsStart) >= outEnd - out) {
      return NO_GAIN;
    }
    return writeLiterals(input, literalsStart, end, 0, output, out);
  }

  /**
   * Returns the first position, up to {@code limit}, whose byte differs from the one {@code offset}
   * before it.
   */
  private static int matchEnd(byte[] input, int position, int offset, int limit) {
    for (; position <= limit - Long.BYTES; position += Long.BYTES) {
      long difference =
          LittleEndian.getLong(input, position) ^ LittleEndian.getLong(input, position - offset);
      if (difference != 0) {
        return position + (Long.numberOfTrailingZeros(difference) >>> 3);
      }
    }
    while (position < limit && input[position] == input[position - offset]) {
      position++;
    }
    return position;
  }

  /** Writes a token with {@code matchCode} in its low half, and the literals that it announces. */
  private static int writeLiterals(
      byte[] input, int from, int to, int matchCode, byte[] output, int out) {
    int count = to - from;
    output[out++] = (byte) (Math.min(count, EXTENDED_LENGTH) << 4 | matchCode);
    if (count < EXTENDED_LENGTH
        && from <= input.length - WIDE_COPY
        && out <= output.length - WIDE_COPY) {
      // The excess bytes are overwritten by the next sequence, or lie beyond the end of the
      // frame.
      LittleEndian.putLong(output, out, LittleEndian.getLong(input, from));
      LittleEndian.putLong(
          output, out + Long.BYTES, LittleEndian.getLong(input, from + Long.BYTES));
    } else {
      if (count >= EXTENDED_LENGTH) {
        out = writeExtension(count - EXTENDED_LENGTH, output, out);
      }
      System.arraycopy(input, from, output, out, count);
    }
    return out + count;
  }

  private static int literalsSize(int count) {
    return 1 + extensionSize(count) + count;
  }

  private static int extensionSize(int length) {
    return (length - EXTENDED_LENGTH + 255) / 255;
  }

  private static int writeExtension(int value, byte[] output, int out) {
    for (; value >= 255; value -= 255) {
      output[out++] = (byte) 255;
    }
    output[out] = (byte) value;
    return out + 1;
  }
}
