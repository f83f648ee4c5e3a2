package dev.sagitta.table.internal.batch;

/** Ranges of rows to take from one array, with nulls between them where that is wanted. */
public final class RowPicks {
  // The source numbers in the plan: the array itself, and an array of nulls.
  private static final int VALUES = 0;
  private static final int NULLS = 1;

  private final CopyPlan plan = new CopyPlan();
  private int mostNulls;

  /** Starts with no rows. */
  public RowPicks() {}

  /** Appends {@code count} rows of the array, from {@code start} on. */
  public void add(int start, int count) {
    plan.add(VALUES, start, count);
  }

  /** Appends {@code count} nulls. */
  public void addNulls(int count) {
    plan.add(NULLS, 0, count);
    mostNulls = Math.max(mostNulls, count);
  }

  /** Returns the number of rows so far. */
  public int rows() {
    return plan.rows();
  }

  /** Takes the rows from an array. They are not copied if they are one range of it. */
  public BaseBatch from(BaseBatch values) {
    return mostNulls == 0 && plan.size() == 1
        ? values.slice(plan.start(0), plan.end(0))
        : copyFrom(values);
  }

  BaseBatch copyFrom(BaseBatch values) {
    return Gather.rows(
        mostNulls == 0
            ? new BaseBatch[] {values}
            : new BaseBatch[] {values, NullBatches.of(values.type(), mostNulls)},
        plan);
  }
}
