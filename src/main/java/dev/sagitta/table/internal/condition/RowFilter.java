package dev.sagitta.table.internal.condition;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import java.util.Arrays;
import java.util.List;

/** Finds the rows for which a condition is true. An instance is for one thread. */
public interface RowFilter {
  /** The words that hold a bit for each row of a block. */
  int WORDS = NumberBlock.SIZE / Long.SIZE;

  /**
   * Sets the bit of each row of a block that passes, and clears the others. Bits past the last row
   * are arbitrary.
   */
  void mark(BaseBatch[] columns, int first, int count, long[] bits);

  /** Returns the test that rows pass if they pass all of these, or else any of them. */
  static RowFilter combining(List<RowFilter> tests, boolean needsAll) {
    long[] next = new long[WORDS];
    return (columns, first, count, bits) -> {
      Arrays.fill(bits, needsAll ? -1 : 0);
      for (RowFilter test : tests) {
        test.mark(columns, first, count, next);
        for (int i = 0; i < WORDS; i++) {
          bits[i] = needsAll ? bits[i] & next[i] : bits[i] | next[i];
        }
      }
    };
  }

  /** Returns the test that a column is null, or else that it is not. */
  static RowFilter ofNulls(int column, boolean wantsNull) {
    NumberBlock block = new NumberBlock(NumberBlock.SIZE);
    return (columns, first, count, bits) -> {
      block.loadNulls(columns[column], first, count);
      for (int i = 0; i < WORDS; i++) {
        bits[i] = wantsNull ? block.nulls[i] : ~block.nulls[i];
      }
    };
  }
}
