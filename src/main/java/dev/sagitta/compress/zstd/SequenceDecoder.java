package dev.sagitta.compress.zstd;

import static dev.sagitta.compress.zstd.Alphabet.LITERAL_LENGTHS;
import static dev.sagitta.compress.zstd.Alphabet.MATCH_LENGTHS;
import static dev.sagitta.compress.zstd.Alphabet.OFFSETS;

/**
 * Decodes the sequences of each block in one frame. It hands them to the window in batches, because
 * two small loops keep their variables in registers where one large loop cannot.
 */
final class SequenceDecoder {
  private static final String HEADER = "sequences header";
  private static final String SEQUENCES = "sequences";
  private static final int BATCH_SIZE = 256;

  /** The extra bits that one peek holds besides the bits for all three states. */
  private static final int MAX_EXTRA_BITS_PER_PEEK = BackwardBits.PEEKED - (9 + 9 + 8);

  private static final long[] NO_TABLE = {};
  private static final long[] PREDEFINED_LITERAL_LENGTHS = predefined(LITERAL_LENGTHS);
  private static final long[] PREDEFINED_MATCH_LENGTHS = predefined(MATCH_LENGTHS);
  private static final long[] PREDEFINED_OFFSETS = predefined(OFFSETS);

  private long[] literalLengths = NO_TABLE;
  private long[] matchLengths = NO_TABLE;
  private long[] offsets = NO_TABLE;

  private int literalState;
  private int matchState;
  private int offsetState;
  private int unreadBits;

  private int recent1 = 1;
  private int recent2 = 4;
  private int recent3 = 8;

  private int[] batch = new int[0];

  /** Decodes the rest of {@code block} and carries its sequences out. */
  void decode(Cursor block, LiteralsDecoder literals, Window window) {
    int count = readCount(block);
    if (count == 0) {
      if (block.remaining() > 0) {
        throw Format.corrupt(block.remaining() + " bytes are left over in a block of no sequences");
      }
      return;
    }
    readTables(block);
    unreadBits = BackwardBits.count(block, SEQUENCES);
    literalState = readState(block, literalLengths);
    offsetState = readState(block, offsets);
    matchState = readState(block, matchLengths);
    int lastStateBits = 0;
    for (int left = count; left > 0; left -= BATCH_SIZE) {
      int length = 3 * Math.min(left, BATCH_SIZE);
      if (batch.length < length) {
        batch = new int[length];
      }
      lastStateBits = decodeBatch(block.bytes, block.position, length);
      window.execute(batch, length, literals);
    }
    // The stream has no states after its last sequence, so what was taken for them goes back.
    if (unreadBits + lastStateBits != 0) {
      throw BackwardBits.misfit(unreadBits + lastStateBits, SEQUENCES);
    }
  }

  /**
   * Fills the batch with triples of literal length, match length and offset. Returns the number of
   * bits that the last change of states took.
   */
  private int decodeBatch(byte[] bytes, int start, int length) {
    int[] batch = this.batch;
    int unread = unreadBits;
    int stateBits = 0;
    for (int i = 0; i < length; i += 3) {
      long literalRow = literalLengths[literalState];
      long matchRow = matchLengths[matchState];
      long offsetRow = offsets[offsetState];
      // No count overflows its byte, so this adds up both kinds of bits at once.
      long total = literalRow + matchRow + offsetRow;
      boolean fitsOnePeek = FseDecoder.extraBits(total) <= MAX_EXTRA_BITS_PER_PEEK;

      long bits = peek(bytes, start, unread);
      int offsetValue = FseDecoder.value(offsetRow, bits);
      bits <<= offsetRow;
      if (!fitsOnePeek) {
        bits = peek(bytes, start, unread - FseDecoder.extraBits(offsetRow));
      }
      batch[i + 1] = FseDecoder.value(matchRow, bits);
      bits <<= matchRow;
      int literalLength = FseDecoder.value(literalRow, bits);
      bits <<= literalRow;
      unread -= FseDecoder.extraBits(total);
      if (!fitsOnePeek) {
        bits = peek(bytes, start, unread);
      }

      literalState = FseDecoder.nextState(literalRow, bits);
      bits <<= literalRow >> 8;
      matchState = FseDecoder.nextState(matchRow, bits);
      bits <<= matchRow >> 8;
      offsetState = FseDecoder.nextState(offsetRow, bits);
      stateBits = FseDecoder.stateBits(total);
      unread -= stateBits;

      batch[i] = literalLength;
      batch[i + 2] = resolve(offsetValue, literalLength);
    }
    unreadBits = unread;
    return stateBits;
  }

  /** Returns the offset that an unsigned offset value stands for, and makes it the most recent. */
  private int resolve(int offsetValue, int literalLength) {
    int offset;
    if (offsetValue >>> 2 != 0) {
      offset = offsetValue - Format.REPEAT_CODES;
      recent3 = recent2;
    } else {
      // Without literals, the last offset would only have made the last match longer.
      int choice = offsetValue + ((literalLength - 1) >>> 31);
      if (choice == 1) {
        return recent1;
      } else if (choice == 2) {
        offset = recent2;
      } else {
        offset = choice == 3 ? recent3 : recent1 - 1;
        recent3 = recent2;
      }
    }
    recent2 = recent1;
    recent1 = offset;
    return offset;
  }

  private static long peek(byte[] bytes, int start, int unread) {
    if (unread < 0) {
      throw BackwardBits.misfit(unread, SEQUENCES);
    }
    return BackwardBits.peek(bytes, start, unread);
  }

  private int readState(Cursor block, long[] table) {
    long bits = peek(block.bytes, block.position, unreadBits);
    unreadBits -= FseDecoder.accuracyLog(table);
    return BackwardBits.top(bits, FseDecoder.accuracyLog(table));
  }

  private static int readCount(Cursor block) {
    int first = block.readByte(HEADER);
    if (first < 0x80) {
      return first;
    }
    return first < 0xFF
        ? (first - 0x80) << 8 | block.readByte(HEADER)
        : Format.MANY_SEQUENCES + (int) block.read(2, HEADER);
  }

  private void readTables(Cursor block) {
    int modes = block.readByte(HEADER);
    if ((modes & 3) != 0) {
      throw Format.corrupt("reserved bits are set in a sequences header");
    }
    literalLengths =
        readTable(block, modes >> 6, LITERAL_LENGTHS, PREDEFINED_LITERAL_LENGTHS, literalLengths);
    offsets = readTable(block, modes >> 4, OFFSETS, PREDEFINED_OFFSETS, offsets);
    matchLengths =
        readTable(block, modes >> 2, MATCH_LENGTHS, PREDEFINED_MATCH_LENGTHS, matchLengths);
  }

  private static long[] readTable(
      Cursor block, int mode, Alphabet alphabet, long[] predefined, long[] previous) {
    long[] table =
        switch (mode & 3) {
          case Format.PREDEFINED -> predefined;
          case Format.RLE -> FseDecoder.readSingleSymbolTable(alphabet, block);
          case Format.COMPRESSED -> FseDecoder.readTable(alphabet, block);
          default -> previous;
        };
    if (table.length == 0) {
      throw Format.corrupt(
          "sequences reuse the " + alphabet.name + " table, but the frame has had none");
    }
    return table;
  }

  private static long[] predefined(Alphabet alphabet) {
    return FseDecoder.table(alphabet, alphabet.predefined);
  }
}
