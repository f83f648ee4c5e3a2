package dev.sagitta.compress.internal.zstd;

/**
 * One kind of symbol that FSE encodes, such as the codes for literal lengths. Each symbol stands
 * for a range of values: its baseline, plus the number in the extra bits that follow in the stream.
 */
final class Alphabet {
  static final int MIN_MATCH_LENGTH = 3;

  // The number of symbols that stand for one length each.
  static final int EXACT_LITERAL_LENGTHS = 16;
  static final int EXACT_MATCH_LENGTHS = 32;

  static final Alphabet LITERAL_LENGTHS =
      new Alphabet(
          "literal length",
          9,
          0,
          EXACT_LITERAL_LENGTHS,
          new byte[] {1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16},
          new int[] {
            4, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 1, 1,
            1, 1, 1, -1, -1, -1, -1
          });

  static final Alphabet MATCH_LENGTHS =
      new Alphabet(
          "match length",
          9,
          MIN_MATCH_LENGTH,
          EXACT_MATCH_LENGTHS,
          new byte[] {1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16},
          new int[] {
            1, 4, 3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
            1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, -1, -1
          });

  static final Alphabet OFFSETS =
      new Alphabet(
          "offset",
          8,
          1,
          1,
          new byte[] {
            1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24,
            25, 26, 27, 28, 29, 30, 31
          },
          new int[] {
            1, 1, 1, 1, 1, 1, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1,
            -1
          });

  /** The weights that describe a Huffman tree. They have no predefined distribution. */
  static final Alphabet WEIGHTS =
      new Alphabet("Huffman weight", 6, 0, Format.MAX_HUFFMAN_BITS + 1, new byte[0], new int[] {1});

  final String name;
  final int maxAccuracyLog;
  final int[] baselines;
  final byte[] extraBits;
  final Distribution predefined;

  /**
   * Creates an alphabet whose ranges follow each other from {@code firstValue} on. The first {@code
   * singleValueSymbols} symbols stand for one value each, and {@code furtherExtraBits} gives the
   * number of extra bits of each further symbol.
   */
  private Alphabet(
      String name,
      int maxAccuracyLog,
      int firstValue,
      int singleValueSymbols,
      byte[] furtherExtraBits,
      int[] predefined) {
    this.name = name;
    this.maxAccuracyLog = maxAccuracyLog;
    this.predefined = new Distribution(predefined);
    extraBits = new byte[singleValueSymbols + furtherExtraBits.length];
    System.arraycopy(furtherExtraBits, 0, extraBits, singleValueSymbols, furtherExtraBits.length);
    baselines = new int[extraBits.length];
    int value = firstValue;
    for (int symbol = 0; symbol < baselines.length; symbol++) {
      baselines[symbol] = value;
      value += 1 << extraBits[symbol];
    }
  }

  /** Returns the value of {@code symbol} with the extra bits at the low end of {@code bits}. */
  int value(int symbol, int bits) {
    return baselines[symbol] + Format.lowBits(bits, extraBits[symbol]);
  }

  int size() {
    return baselines.length;
  }
}
