package dev.sagitta.table.internal.compute;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.batch.Order;

/**
 * Compares and hashes the stored values of columns, regardless of how they are split into arrays.
 */
public final class ColumnEquality {
  private static final int HASHED_ROWS = 64;

  private ColumnEquality() {}

  /** Tells whether two columns of one type and length store the same values. */
  public static boolean equal(Chunks left, Chunks right) {
    BlockEquality blocks = new BlockEquality(left.length());
    long nextBlock = 0;
    long row = 0;
    while (row < left.length()) {
      int ourChunk = left.index().batchOf(row);
      int theirChunk = right.index().batchOf(row);
      BaseBatch ours = left.chunk(ourChunk);
      BaseBatch theirs = right.chunk(theirChunk);
      int i = left.index().within(ourChunk, row);
      int j = right.index().within(theirChunk, row);
      if (row >= nextBlock) {
        int count = Math.min(NumberBlock.SIZE, Math.min(ours.length() - i, theirs.length() - j));
        nextBlock = row + count;
        if (blocks.areSurelyEqual(ours, i, theirs, j, count)) {
          row = nextBlock;
          continue;
        }
      }
      if (!Order.areEqual(ours, i, theirs, j)) {
        return false;
      }
      row += Math.min(ours.equalRowsFrom(i), theirs.equalRowsFrom(j));
    }
    return true;
  }

  /** Hashes evenly spaced rows, so that the cost does not grow with the length. */
  public static int hash(Chunks column) {
    int hash = Long.hashCode(column.length());
    for (long row = 0; row < column.length(); row += column.length() / HASHED_ROWS + 1) {
      int chunk = column.index().batchOf(row);
      hash = 31 * hash + Order.hash(column.chunk(chunk), column.index().within(chunk, row));
    }
    return hash;
  }
}
