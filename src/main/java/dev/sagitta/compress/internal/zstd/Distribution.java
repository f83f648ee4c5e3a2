package dev.sagitta.compress.internal.zstd;

/**
 * The probabilities of an FSE table: how many of its states each symbol has. They add up to 2 to
 * the power of the accuracy log.
 */
final class Distribution {
  static final int MIN_ACCURACY_LOG = 5;

  /** The probability of a very rare symbol. It has one state, at the end of the table. */
  static final int LESS_THAN_ONE = -1;

  final int[] probabilities;
  final int accuracyLog;

  Distribution(int[] probabilities) {
    this.probabilities = probabilities;
    int states = 0;
    for (int probability : probabilities) {
      states += Math.abs(probability);
    }
    accuracyLog = Format.log2(states);
  }

  /** Returns the distribution whose only state gives {@code symbol} and takes no bits. */
  static Distribution only(int symbol) {
    int[] probabilities = new int[symbol + 1];
    probabilities[symbol] = 1;
    return new Distribution(probabilities);
  }

  /** Returns the number of states that {@code symbol} has. */
  int states(int symbol) {
    return Math.abs(probabilities[symbol]);
  }

  /** Writes the symbol of each state to the start of {@code symbols}. */
  static void spread(int[] probabilities, int accuracyLog, byte[] symbols) {
    int size = 1 << accuracyLog;
    int spreadStates = size;
    for (int symbol = 0; symbol < probabilities.length; symbol++) {
      if (probabilities[symbol] == LESS_THAN_ONE) {
        symbols[--spreadStates] = (byte) symbol;
      }
    }
    int step = (size >> 1) + (size >> 3) + 3;
    int state = 0;
    int symbol = -1;
    int left = 0;
    for (int i = 0; i < spreadStates; i++) {
      while (left <= 0) {
        left = probabilities[++symbol];
      }
      left--;
      symbols[state] = (byte) symbol;
      do {
        state = (state + step) & (size - 1);
      } while (state >= spreadStates);
    }
  }
}
