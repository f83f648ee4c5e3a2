package dev.sagitta.table.internal.batch;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.type.DataType;

/**
 * Refuses rows that stand for vastly more values than are stored. List views, dictionaries, runs
 * and dense unions let rows share their items, and lists of such lists multiply: a few kilobytes
 * can stand for 2^40 values. Whatever goes through every part of a value asks here first.
 */
public final class Expansion {
  private static final long ALWAYS_ALLOWED = 1 << 20;
  private static final int PER_STORED_VALUE = 1024;

  /** Nulls and runs can declare billions of values in a few bytes, so those earn less. */
  private static final int PER_DECLARED_VALUE = 8;

  private final BaseBatch root;
  private final long limit;
  private long counted;

  private Expansion(BaseBatch root) {
    this.root = root;
    this.limit = ALWAYS_ALLOWED + allowance(root);
  }

  /**
   * Throws a {@link LimitExceededException} if the rows of a batch lead to too many values. Only
   * the first call for a batch takes any time.
   */
  public static void requireBounded(BaseBatch batch) {
    if (batch.isKnownToBeBounded) {
      return;
    }
    BaseBatch stored = batch.storage();
    if (stored instanceof RunEndBatch runs && runs.length() > 0) {
      // Operations handle each run once, however long it is.
      requireBounded(runs.child(1), runs.position(0), runs.position(runs.length() - 1) + 1);
    } else {
      requireBounded(stored, 0, stored.length());
    }
    batch.isKnownToBeBounded = true;
  }

  /** Does the same for a range of rows. */
  static void requireBounded(BaseBatch batch, int from, int to) {
    if (batch.holdsLists()) {
      new Expansion(batch).countRows(batch, from, to);
    }
  }

  /** Returns how many values the rows of a batch may lead to, for what it stores. */
  static long allowance(BaseBatch batch) {
    BaseBatch stored = batch.storage();
    boolean takesBytes = stored.node.width > 0 || stored.kind() == DataType.Kind.BOOL;
    long allowance = (long) stored.length() * (takesBytes ? PER_STORED_VALUE : PER_DECLARED_VALUE);
    for (BaseBatch child : stored.childBatches()) {
      allowance += allowance(child);
    }
    return stored instanceof DictionaryBatch encoded
        ? allowance + encoded.dictionaryValues().expansionAllowance()
        : allowance;
  }

  private void countRows(BaseBatch batch, int from, int to) {
    BaseBatch stored = batch.storage();
    if (!stored.holdsLists()) {
      count(to - from, 1);
      return;
    }
    for (int row = from, equal; row < to; row += equal) {
      long before = counted;
      count(1, 1);
      try {
        equal = Math.min(stored.equalRowsFrom(row), to - row);
        countParts(stored, row);
      } catch (MalformedDataException e) {
        // A parent's null may hide this row. If none does, the operation itself reports the fault.
        equal = 1;
      }
      count(equal - 1, counted - before);
    }
  }

  private void countParts(BaseBatch batch, int row) {
    if (batch.isMarkedNull(row)) {
      return;
    } else if (batch instanceof SequenceBatch lists) {
      int start = lists.start(row);
      countRows(lists.items, start, lists.end(row, start));
    } else if (batch instanceof IndirectBatch indirect) {
      int position = indirect.position(row);
      countRows(indirect.holder(row), position, position + 1);
    } else {
      for (BaseBatch member : batch.childBatches()) {
        countRows(member, row, row + 1);
      }
    }
  }

  private void count(int times, long values) {
    if (times > 0 && values > (limit - counted) / times) {
      throw root.node.located(
          new LimitExceededException(
              "these rows share their items so much that they stand for more than "
                  + limit
                  + " values, which is the limit for data of their size"));
    }
    counted += times * values;
  }
}
