package dev.sagitta.compress.internal.zstd;

import static dev.sagitta.compress.internal.zstd.Alphabet.LITERAL_LENGTHS;
import static dev.sagitta.compress.internal.zstd.Alphabet.MATCH_LENGTHS;
import static dev.sagitta.compress.internal.zstd.Alphabet.OFFSETS;

/**
 * Decodes the sequences section of each block, and has the window execute each sequence at once.
 * The processor can then decode the next sequences while it waits for the bytes of a match.
 */
final class SequenceDecoder {
  private static final String HEADER = "sequences header";
  private static final String SEQUENCES = "sequences";

  // Where each table starts in the rows. One array for all three takes fewer registers.
  private static final int LITERAL_TABLE = 0;
  private static final int MATCH_TABLE = 512;
  private static final int OFFSET_TABLE = 1024;
  private static final int ROW_COUNT = OFFSET_TABLE + 256;
  private static final int[] PREDEFINED_ROWS = new int[ROW_COUNT];

  static {
    FseDecoder fse = new FseDecoder();
    fse.buildPredefined(LITERAL_LENGTHS, PREDEFINED_ROWS, LITERAL_TABLE);
    fse.buildPredefined(MATCH_LENGTHS, PREDEFINED_ROWS, MATCH_TABLE);
    fse.buildPredefined(OFFSETS, PREDEFINED_ROWS, OFFSET_TABLE);
  }

  private final LiteralsDecoder literals;
  private final Window window;
  private final FseDecoder fse = new FseDecoder();

  private int[] rows = new int[0];

  // These hold the accuracy log of each table, or -1 until the frame has one.
  private int literalLog;
  private int matchLog;
  private int offsetLog;

  private int literalState;
  private int matchState;
  private int offsetState;

  private int repeatedOffset1;
  private int repeatedOffset2;
  private int repeatedOffset3;

  SequenceDecoder(LiteralsDecoder literals, Window window) {
    this.literals = literals;
    this.window = window;
  }

  /** Forgets the tables and offsets, which a frame cannot take over from the one before it. */
  void beginFrame() {
    literalLog = -1;
    matchLog = -1;
    offsetLog = -1;
    repeatedOffset1 = 1;
    repeatedOffset2 = 4;
    repeatedOffset3 = 8;
  }

  /** Decodes the rest of {@code block} and executes its sequences. */
  void decode(Cursor block) {
    int count = readCount(block);
    if (count == 0) {
      if (block.remaining() > 0) {
        throw Format.corrupt(block.remaining() + " bytes are left over in a block of no sequences");
      }
      return;
    }
    readTables(block);
    BackwardBits.begin(block, SEQUENCES);
    literalState = LITERAL_TABLE + read(block, literalLog);
    offsetState = OFFSET_TABLE + read(block, offsetLog);
    matchState = MATCH_TABLE + read(block, matchLog);
    for (int left = count; left > 0; ) {
      left = decodeUntilSlowSequence(block, left);
    }
    BackwardBits.checkEnd(block, SEQUENCES);
  }

  /**
   * Decodes and executes sequences, up to and including the first that needs a slow path, and
   * returns the number that are left. The loop is left for each such sequence, because a call
   * inside it would make the JIT keep the loop's variables out of registers.
   */
  private int decodeUntilSlowSequence(Cursor block, int left) {
    while (left > 1) {
      int literalRow = rows[literalState];
      int matchRow = rows[matchState];
      int offsetRow = rows[offsetState];
      int bitCount = FseDecoder.allBits(literalRow + matchRow + offsetRow);
      if (bitCount > BackwardBits.PEEKED || bitCount > block.unreadBits) {
        break;
      }
      // The fields come off the low end, so in the reverse of their order in the stream. A shift
      // by a row shifts by its number of state bits.
      long bits = BackwardBits.peekLow(block.bytes, block.position, block.unreadBits, bitCount);
      block.unreadBits -= bitCount;
      offsetState = FseDecoder.nextState(offsetRow, (int) bits);
      bits >>>= offsetRow;
      matchState = FseDecoder.nextState(matchRow, (int) bits);
      bits >>>= matchRow;
      literalState = FseDecoder.nextState(literalRow, (int) bits);
      bits >>>= literalRow;

      int literalSymbol = FseDecoder.symbol(literalRow);
      int literalLength = literalSymbol;
      if (literalSymbol >= Alphabet.EXACT_LITERAL_LENGTHS) {
        literalLength = LITERAL_LENGTHS.value(literalSymbol, (int) bits);
        bits >>>= LITERAL_LENGTHS.extraBits[literalSymbol];
      }
      int matchSymbol = FseDecoder.symbol(matchRow);
      int matchLength = matchSymbol + Alphabet.MIN_MATCH_LENGTH;
      if (matchSymbol >= Alphabet.EXACT_MATCH_LENGTHS) {
        matchLength = MATCH_LENGTHS.value(matchSymbol, (int) bits);
        bits >>>= MATCH_LENGTHS.extraBits[matchSymbol];
      }
      int offsetBaseline = 1 << FseDecoder.symbol(offsetRow);
      int offsetValue = offsetBaseline + ((int) bits & (offsetBaseline - 1));
      int offset = resolveOffset(offsetValue, literalLength);
      if (!window.tryExecuteShort(literals, literalLength, offset, matchLength)) {
        window.execute(literals, literalLength, offset, matchLength);
        return left - 1;
      }
      left--;
    }
    decodeAnySequence(block, left == 1);
    return left - 1;
  }

  private void decodeAnySequence(Cursor block, boolean isLast) {
    int literalRow = rows[literalState];
    int matchRow = rows[matchState];
    int offsetRow = rows[offsetState];
    int offsetValue = readValue(block, OFFSETS, offsetRow);
    int matchLength = readValue(block, MATCH_LENGTHS, matchRow);
    int literalLength = readValue(block, LITERAL_LENGTHS, literalRow);
    if (!isLast) {
      literalState = readNextState(block, literalRow);
      matchState = readNextState(block, matchRow);
      offsetState = readNextState(block, offsetRow);
    }
    int offset = resolveOffset(offsetValue, literalLength);
    if (!window.tryExecuteShort(literals, literalLength, offset, matchLength)) {
      window.execute(literals, literalLength, offset, matchLength);
    }
  }

  /** Returns the offset that an unsigned offset value stands for, and makes it the most recent. */
  private int resolveOffset(int offsetValue, int literalLength) {
    int offset;
    if (offsetValue >>> 2 != 0) {
      offset = offsetValue - Format.REPEAT_CODES;
      repeatedOffset3 = repeatedOffset2;
    } else {
      // Without literals, each value chooses the next offset in the list, because the latest
      // offset would only have made the match before longer.
      int choice = offsetValue + (literalLength == 0 ? 1 : 0);
      if (choice == 1) {
        return repeatedOffset1;
      } else if (choice == 2) {
        offset = repeatedOffset2;
      } else {
        offset = choice == 3 ? repeatedOffset3 : repeatedOffset1 - 1;
        repeatedOffset3 = repeatedOffset2;
      }
    }
    repeatedOffset2 = repeatedOffset1;
    repeatedOffset1 = offset;
    return offset;
  }

  private int readValue(Cursor block, Alphabet alphabet, int row) {
    int symbol = FseDecoder.symbol(row);
    return alphabet.value(symbol, read(block, alphabet.extraBits[symbol]));
  }

  private int readNextState(Cursor block, int row) {
    return FseDecoder.nextState(row, read(block, FseDecoder.stateBits(row)));
  }

  private int read(Cursor block, int count) {
    return BackwardBits.read(block, count, SEQUENCES);
  }

  private static int readCount(Cursor block) {
    int first = block.readByte(HEADER);
    if (first < 0x80) {
      return first;
    }
    return first < 0xFF
        ? (first - 0x80) << 8 | block.readByte(HEADER)
        : Format.LONG_SEQUENCE_COUNT + (int) block.read(2, HEADER);
  }

  private void readTables(Cursor block) {
    int modes = block.readByte(HEADER);
    if ((modes & 3) != 0) {
      throw Format.corrupt("reserved bits are set in a sequences header");
    }
    if (rows.length == 0) {
      rows = new int[ROW_COUNT];
    }
    literalLog = readTable(block, (modes >> 6) & 3, LITERAL_LENGTHS, LITERAL_TABLE, literalLog);
    offsetLog = readTable(block, (modes >> 4) & 3, OFFSETS, OFFSET_TABLE, offsetLog);
    matchLog = readTable(block, (modes >> 2) & 3, MATCH_LENGTHS, MATCH_TABLE, matchLog);
  }

  /** Puts one table into the rows, and returns its accuracy log. */
  private int readTable(Cursor block, int mode, Alphabet alphabet, int start, int previousLog) {
    if (mode == Format.REPEAT) {
      if (previousLog < 0) {
        throw Format.corrupt(
            "sequences reuse the " + alphabet.name + " table, but the frame has had none");
      }
      return previousLog;
    }
    if (mode == Format.PREDEFINED) {
      int accuracyLog = alphabet.predefined.accuracyLog;
      System.arraycopy(PREDEFINED_ROWS, start, rows, start, 1 << accuracyLog);
      return accuracyLog;
    }
    if (mode == Format.RLE) {
      FseDecoder.readRleTable(alphabet, block, rows, start);
      return 0;
    }
    return fse.readTable(alphabet, block, rows, start);
  }
}
