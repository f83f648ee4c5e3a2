package dev.sagitta.table.internal.condition;

import dev.sagitta.table.internal.batch.BaseBatch;

/** Tests the values of a batch that has no dictionary or runs. An instance is for one thread. */
interface ValueFilter {
  /**
   * Sets the bit of each row of a block that passes, in words that are clear. A null gets any bit.
   */
  void mark(BaseBatch values, int first, int count, long[] bits);

  /** Sets a bit, without a branch, if a test has passed. */
  static void set(long[] bits, int row, boolean passes) {
    bits[row >>> 6] |= (passes ? 1L : 0L) << row;
  }
}
