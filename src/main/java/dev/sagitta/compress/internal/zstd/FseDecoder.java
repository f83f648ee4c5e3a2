package dev.sagitta.compress.internal.zstd;

import java.util.Arrays;

/**
 * Builds the tables that decode Finite State Entropy (FSE). A table has one row for each state,
 * packed in an int. From the low end, its fields are the number of bits that choose the next state
 * (6 bits), that number plus the symbol's extra bits (7), the symbol (8), and the first of the
 * possible next states (11). Several tables can share one array, in which case a state is an index
 * of that array.
 */
final class FseDecoder {
  private static final String DESCRIPTION = "FSE table";

  /** The distribution of the table that is being built. Match lengths have the most symbols. */
  private final int[] probabilities = new int[Alphabet.MATCH_LENGTHS.size()];

  /**
   * The symbol of each state of that table. No table has more states than that of match lengths.
   */
  private final byte[] symbols = new byte[1 << Alphabet.MATCH_LENGTHS.maxAccuracyLog];

  static int stateBits(int row) {
    return row & 0x3F;
  }

  /**
   * Returns the number of state bits and extra bits that a row reads. Given the sum of three rows,
   * it returns their total, because no field overflows.
   */
  static int allBits(int row) {
    return (row >> 6) & 0x7F;
  }

  static int symbol(int row) {
    return (row >> 13) & 0xFF;
  }

  /** Returns the state that the row and the low end of {@code bits} lead to. */
  static int nextState(int row, int bits) {
    return (row >>> 21) + Format.lowBits(bits, row);
  }

  /** Writes the alphabet's predefined table into {@code rows} from {@code start} on. */
  void buildPredefined(Alphabet alphabet, int[] rows, int start) {
    int[] predefined = alphabet.predefined.probabilities;
    Arrays.fill(probabilities, 0);
    System.arraycopy(predefined, 0, probabilities, 0, predefined.length);
    build(alphabet, alphabet.predefined.accuracyLog, rows, start);
  }

  private void build(Alphabet alphabet, int accuracyLog, int[] rows, int start) {
    Distribution.spread(probabilities, accuracyLog, symbols);
    int size = 1 << accuracyLog;
    // The n states of a symbol get the ranks n to 2n - 1, in table order. Each rank is shifted
    // left until it reaches the size of the table. The shift is the number of bits to read,
    // and the excess over the size is the first next state.
    int[] ranks = probabilities;
    for (int state = 0; state < size; state++) {
      int symbol = symbols[state];
      int rank = Math.abs(ranks[symbol]++);
      int stateBits = accuracyLog - Format.log2(rank);
      rows[start + state] = row(alphabet, symbol, stateBits, start + (rank << stateBits) - size);
    }
  }

  private static int row(Alphabet alphabet, int symbol, int stateBits, int firstState) {
    int allBits = stateBits + alphabet.extraBits[symbol];
    return firstState << 21 | symbol << 13 | allBits << 6 | stateBits;
  }

  /**
   * Reads the description of a table, and writes the table into {@code rows} from {@code start} on.
   *
   * @return the table's accuracy log
   */
  int readTable(Alphabet alphabet, Cursor in, int[] rows, int start) {
    int accuracyLog = bitsAt(in, 0, 4) + Distribution.MIN_ACCURACY_LOG;
    if (accuracyLog > alphabet.maxAccuracyLog) {
      throw Format.tooLarge(
          "the accuracy of the " + alphabet.name + " table", accuracyLog, alphabet.maxAccuracyLog);
    }
    Arrays.fill(probabilities, 0);
    int bit = 4;
    int symbol = 0;
    for (int left = 1 << accuracyLog; left > 0; ) {
      checkSymbol(alphabet, symbol);
      // The value is from 0 to left + 1. That rarely fills a power of two, so the lowest values,
      // as many as there are spare codes, are written with one bit less.
      int width = Format.log2(left + 1);
      int spare = (2 << width) - (left + 2);
      int value = bitsAt(in, bit, width);
      bit += width;
      if (value >= spare && bitsAt(in, bit++, 1) == 1) {
        value += (1 << width) - spare;
      }
      probabilities[symbol++] = value - 1;
      left -= Math.abs(value - 1);
      for (boolean zerosFollow = value == 1; zerosFollow; bit += 2) {
        int zeros = bitsAt(in, bit, 2);
        symbol += zeros;
        zerosFollow = zeros == 3;
      }
    }
    in.skip((bit + 7) >> 3, DESCRIPTION);
    build(alphabet, accuracyLog, rows, start);
    return accuracyLog;
  }

  /** Reads one symbol, and writes at {@code start} a table whose only state gives that symbol. */
  static void readRleTable(Alphabet alphabet, Cursor in, int[] rows, int start) {
    int symbol = in.readByte(DESCRIPTION);
    checkSymbol(alphabet, symbol);
    rows[start] = row(alphabet, symbol, 0, start);
  }

  private static void checkSymbol(Alphabet alphabet, int symbol) {
    if (symbol >= alphabet.size()) {
      throw Format.tooLarge(
          "a symbol of the " + alphabet.name + " table", symbol, alphabet.size() - 1);
    }
  }

  /** Returns up to 9 bits that start {@code bit} bits after the cursor. */
  private static int bitsAt(Cursor in, int bit, int count) {
    if (bit + count > 8 * in.remaining()) {
      throw Format.corrupt("the description of an FSE table is cut short");
    }
    int first = in.bytes[in.position + (bit >> 3)] & 0xFF;
    int last = in.bytes[in.position + ((bit + count - 1) >> 3)] & 0xFF;
    return ((last << 8 | first) >> (bit & 7)) & ((1 << count) - 1);
  }
}
