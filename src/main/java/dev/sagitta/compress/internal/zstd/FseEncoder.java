package dev.sagitta.compress.internal.zstd;

/**
 * Encodes symbols with one FSE table, from the last symbol to the first. A state here is the
 * decoder's state plus the size of the table. Dropping the bits that are written then leaves the
 * rank of the state before it, as {@link FseDecoder} assigns ranks.
 */
final class FseEncoder {
  /** Every state fits in fewer bits than this. */
  private static final int STATE_WIDTH = 11;

  final Distribution distribution;

  /**
   * First a step for each symbol, and then the states, by symbol and then by rank. One array for
   * both takes fewer registers. A step plus a state holds the number of bits to write, from bit
   * {@link #STATE_WIDTH} on, and in its high half what to add to a rank to find the state before.
   */
  private final int[] table;

  FseEncoder(Distribution distribution) {
    this.distribution = distribution;
    int symbolCount = distribution.probabilities.length;
    int size = 1 << distribution.accuracyLog;
    table = new int[symbolCount + size];
    int[] next = new int[symbolCount];
    int first = symbolCount;
    for (int symbol = 0; symbol < symbolCount; symbol++) {
      int share = distribution.states(symbol);
      int mostBits = distribution.accuracyLog - Format.log2(share);
      // A state below share << mostBits makes the sum borrow from the number of bits, and so
      // writes one bit less.
      table[symbol] =
          ((first - share) << Short.SIZE) + (mostBits << STATE_WIDTH) - (share << mostBits);
      next[symbol] = first;
      first += share;
    }
    byte[] symbols = new byte[size];
    Distribution.spread(distribution.probabilities, distribution.accuracyLog, symbols);
    for (int state = 0; state < size; state++) {
      table[next[symbols[state]]++] = size + state;
    }
  }

  /**
   * Returns the state to start from. Of those that give {@code symbol}, it is one that reads the
   * most bits.
   */
  int firstState(int symbol) {
    int size = 1 << distribution.accuracyLog;
    return table[((table[symbol] + size) >> Short.SIZE) + distribution.states(symbol)];
  }

  /** Returns how many low bits of {@code state} to write in order to put a symbol before it. */
  int bitCount(int state, int symbol) {
    return (char) (table[symbol] + state) >> STATE_WIDTH;
  }

  /** Returns the state that gives {@code symbol} and, with those bits, leads to {@code state}. */
  int stateBefore(int state, int symbol, int bitCount) {
    return table[((table[symbol] + state) >> Short.SIZE) + (state >> bitCount)];
  }

  /** Writes the state that the decoder starts from. */
  void writeState(int state, BitWriter out) {
    out.write(Format.lowBits(state, distribution.accuracyLog), distribution.accuracyLog);
  }

  /** Returns a distribution close to {@code counts}, which add up to {@code total}. */
  static Distribution fit(Alphabet alphabet, int[] counts, int total) {
    int used = 0;
    for (int count : counts) {
      used += count > 0 ? 1 : 0;
    }
    // A larger table encodes more exactly but takes more bytes to describe, so the size
    // follows the number of symbols.
    int wanted = Math.max(Format.log2(total) - 2, Format.log2(used) + 2);
    int size =
        1 << Math.min(Math.max(wanted, Distribution.MIN_ACCURACY_LOG), alphabet.maxAccuracyLog);
    int[] shares = new int[counts.length];
    int spare = size;
    for (int symbol = 0; symbol < counts.length; symbol++) {
      if (counts[symbol] > 0) {
        shares[symbol] = Math.max(1, (counts[symbol] * size + total / 2) / total);
        spare -= shares[symbol];
      }
    }
    while (spare != 0) {
      int change = Integer.signum(spare);
      shares[bestToChange(counts, shares, change)] += change;
      spare -= change;
    }
    return new Distribution(shares);
  }

  /** Returns the symbol that gains most from one more state, or loses least from one fewer. */
  private static int bestToChange(int[] counts, int[] shares, int change) {
    int best = 0;
    float bestGain = Float.NEGATIVE_INFINITY;
    for (int symbol = 0; symbol < counts.length; symbol++) {
      if (counts[symbol] > 0 && shares[symbol] + change > 0) {
        float gain = change * counts[symbol] / (shares[symbol] + change / 2f);
        if (gain > bestGain) {
          bestGain = gain;
          best = symbol;
        }
      }
    }
    return best;
  }

  /**
   * Estimates the bits that symbols with these counts take. The distribution must have them all.
   */
  static int cost(Distribution distribution, int[] counts) {
    int sixteenths = 0;
    for (int symbol = 0; symbol < counts.length; symbol++) {
      if (counts[symbol] > 0) {
        int share = distribution.states(symbol);
        int whole = Format.log2(share);
        // The logarithm, in sixteenths, is interpolated linearly between powers of two.
        int log2 = 16 * (whole - 1) + ((16 * share) >> whole);
        sixteenths += counts[symbol] * (16 * distribution.accuracyLog - log2);
      }
    }
    return sixteenths / 16;
  }

  /** Writes what {@link FseDecoder#readTable} reads. */
  static void describe(Distribution distribution, BitWriter out) {
    int[] probabilities = distribution.probabilities;
    out.write(distribution.accuracyLog - Distribution.MIN_ACCURACY_LOG, 4);
    int symbol = 0;
    for (int left = 1 << distribution.accuracyLog; left > 0; ) {
      int width = Format.log2(left + 1);
      int spare = (2 << width) - (left + 2);
      left -= distribution.states(symbol);
      int value = probabilities[symbol++] + 1;
      out.write(value < 1 << width ? value : value + spare, value < spare ? width : width + 1);
      for (boolean zerosFollow = value == 1; zerosFollow; ) {
        int zeros = 0;
        for (; zeros < 3 && probabilities[symbol] == 0; zeros++) {
          symbol++;
        }
        out.write(zeros, 2);
        zerosFollow = zeros == 3;
      }
    }
    out.align();
  }
}
