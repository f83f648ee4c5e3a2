package dev.sagitta.table.internal.metadata;

import java.util.BitSet;
import java.util.function.IntToLongFunction;

/** What an edit does to the rows of a table. */
public final class RowEdit {
  /** Stands for a number of rows that is not known. */
  public static final long UNKNOWN = -1;

  /** The same rows in another order. */
  public static final RowEdit REORDERED = new RowEdit(UNKNOWN, UNKNOWN, UNKNOWN);

  /** Some of the rows, in any order, perhaps repeated. */
  public static final RowEdit CHOSEN = new RowEdit(UNKNOWN, UNKNOWN, UNKNOWN);

  /** Rows that may come from anywhere. */
  static final RowEdit FOREIGN = new RowEdit(UNKNOWN, UNKNOWN, UNKNOWN);

  final long offset;
  final long limit;
  final long rowsBefore;

  private RowEdit(long offset, long limit, long rowsBefore) {
    this.offset = offset;
    this.limit = limit;
    this.rowsBefore = rowsBefore;
  }

  /**
   * Returns the edit that skips {@code offset} rows and keeps at most {@code limit} after them.
   *
   * @param rowsBefore the number of rows before the edit, or {@link #UNKNOWN}
   */
  public static RowEdit range(long offset, long limit, long rowsBefore) {
    return new RowEdit(offset, limit, rowsBefore);
  }

  /** Returns the edit that takes the rows with these numbers from a table of {@code rowsBefore}. */
  public static RowEdit taking(int count, IntToLongFunction rows, long rowsBefore) {
    long first = count == 0 ? 0 : rows.applyAsLong(0);
    int inOrder = 0;
    while (inOrder < count && rows.applyAsLong(inOrder) == first + inOrder) {
      inOrder++;
    }
    if (inOrder == count) {
      return range(first, count, rowsBefore);
    } else if (count != rowsBefore) {
      return CHOSEN;
    }
    BitSet taken = new BitSet(count);
    for (int i = 0; i < count; i++) {
      taken.set((int) rows.applyAsLong(i));
    }
    return taken.cardinality() == count ? REORDERED : CHOSEN;
  }

  boolean isRange() {
    return offset != UNKNOWN;
  }

  boolean keepsAll() {
    return offset == 0 && limit >= (rowsBefore == UNKNOWN ? Long.MAX_VALUE : rowsBefore);
  }
}
