package dev.sagitta.compress.zstd;

/**
 * Builds the tables that decode FSE. A table has one row for each state, packed in a long so that a
 * step takes one load. From the low end: the symbol's number of extra bits (8 bits), the number of
 * bits for the next state (8), what to add to those (16), and the symbol's baseline (32).
 */
final class FseDecoder {
  private static final String DESCRIPTION = "FSE table";

  private FseDecoder() {}

  static int extraBits(long row) {
    return (int) row & 0xFF;
  }

  static int stateBits(long row) {
    return ((int) row >> 8) & 0xFF;
  }

  /** Returns the value that the row and the extra bits at the top of {@code bits} stand for. */
  static int value(long row, long bits) {
    return (int) (row >>> 32) + BackwardBits.top(bits, (int) row);
  }

  /** Returns the state that the row and the top of {@code bits} lead to. */
  static int nextState(long row, long bits) {
    return ((int) row >>> 16) + BackwardBits.top(bits, (int) row >> 8);
  }

  static int accuracyLog(long[] table) {
    return Format.log2(table.length);
  }

  static long[] table(Alphabet alphabet, Distribution distribution) {
    byte[] symbols = distribution.spread();
    long[] table = new long[symbols.length];
    // The n states of a symbol are ranked from n to 2n - 1. Shifted up to the table's size, the
    // ranks divide the table among them.
    int[] ranks = distribution.probabilities.clone();
    for (int state = 0; state < table.length; state++) {
      int symbol = symbols[state];
      int rank = Math.abs(ranks[symbol]++);
      int stateBits = distribution.accuracyLog - Format.log2(rank);
      int firstState = (rank << stateBits) - table.length;
      int low = firstState << 16 | stateBits << 8 | alphabet.extraBits[symbol];
      table[state] = (long) alphabet.baselines[symbol] << 32 | low;
    }
    return table;
  }

  /** Reads the description of a distribution and returns its table. */
  static long[] readTable(Alphabet alphabet, Cursor in) {
    int accuracyLog = bitsAt(in, 0, 4) + Distribution.MIN_ACCURACY_LOG;
    if (accuracyLog > alphabet.maxAccuracyLog) {
      throw Format.tooLarge(
          "the accuracy of the " + alphabet.name + " table", accuracyLog, alphabet.maxAccuracyLog);
    }
    int[] probabilities = new int[alphabet.size()];
    int bit = 4;
    int symbol = 0;
    for (int left = 1 << accuracyLog; left > 0; ) {
      checkSymbol(alphabet, symbol);
      // The value is from 0 to left + 1. The codes that this leaves spare shorten the low values.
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
    return table(alphabet, new Distribution(probabilities));
  }

  /** Reads one symbol and returns the table that gives nothing else. */
  static long[] readSingleSymbolTable(Alphabet alphabet, Cursor in) {
    int symbol = in.readByte(DESCRIPTION);
    checkSymbol(alphabet, symbol);
    return table(alphabet, Distribution.only(symbol));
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
