package dev.sagitta.table.internal.compute;

import dev.sagitta.internal.memory.Heap;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Chooses rows at random, in time that grows with the rows chosen and not with those to choose
 * from.
 */
public final class RandomRows {
  /** From this share of the rows on, going through them all is faster than drawing and sorting. */
  private static final int ONE_IN = 16;

  private RandomRows() {}

  /**
   * Returns {@code count} different numbers below {@code rows}, ascending. Each choice is as
   * likely.
   */
  public static long[] choose(int count, long rows, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] chosen = new long[Heap.arrayLength(count, Long.BYTES)];
    if (count >= rows / ONE_IN) {
      takeInPassing(chosen, rows, random);
    } else {
      drawUntilDistinct(chosen, rows, random);
    }
    return chosen;
  }

  /** Takes each row with the chance that leaves the right number: Knuth's selection sampling. */
  private static void takeInPassing(long[] chosen, long rows, SplittableRandom random) {
    int taken = 0;
    for (long row = 0; taken < chosen.length; row++) {
      if (random.nextDouble() * (double) (rows - row) < chosen.length - taken) {
        chosen[taken++] = row;
      }
    }
  }

  private static void drawUntilDistinct(long[] chosen, long rows, SplittableRandom random) {
    int distinct = 0;
    while (distinct < chosen.length) {
      for (int i = distinct; i < chosen.length; i++) {
        // Not nextLong(bound), whose algorithm differs between platforms.
        chosen[i] = (random.nextLong() >>> 1) % rows;
      }
      Arrays.sort(chosen);
      distinct = 1;
      for (int i = 1; i < chosen.length; i++) {
        if (chosen[i] != chosen[distinct - 1]) {
          chosen[distinct++] = chosen[i];
        }
      }
    }
  }
}
