package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.IntType;
import dev.sagitta.type.internal.Layouts;

/** Runs of equal rows: one child says where each run ends, the other holds its value. */
public final class RunEndBatch extends IndirectBatch {
  private final IntegerBatch ends;
  private final BaseBatch values;
  private final int offset;

  // The run that was found last, which is tried first. Threads may race on it, since any value that
  // one of them wrote is a valid run.
  private int lastRun;

  /** Views runs from the row {@code offset} on, which is above 0 only in a slice. */
  public RunEndBatch(FieldNode node, BaseBatch ends, BaseBatch values, int offset) {
    super(node);
    this.ends = (IntegerBatch) ends.storage();
    this.values = node.requireRows(values, ends.length());
    this.offset = offset;
    long covered = ends.length() == 0 ? 0 : this.ends.stored(ends.length() - 1);
    if (node.length > 0 && covered < offset + node.length) {
      throw node.malformed(
          "the runs end at row " + covered + ", short of the " + node.length + " rows");
    }
  }

  @Override
  public BaseBatch holder(int index) {
    return values;
  }

  /**
   * Returns the run that holds a row. The run that was found last and the one after it are tried
   * first, so reading rows in order needs no search.
   */
  @Override
  public int position(int index) {
    int row = offset + index;
    int run = lastRun;
    if (!runContains(run, row)) {
      run = run + 1 < ends.length() && runContains(run + 1, row) ? run + 1 : search(row);
      lastRun = run;
    }
    return run;
  }

  private boolean runContains(int run, int row) {
    return row < ends.stored(run) && (run == 0 || row >= ends.stored(run - 1));
  }

  /** Returns a run that ends after the row. There is one even if the run ends are out of order. */
  private int search(int row) {
    int low = 0;
    int high = ends.length() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ends.stored(middle) > row) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Returns the row after the last of a run, or {@code limit} if that comes first. */
  private int end(int run, int limit) {
    return (int) Math.min(ends.stored(run) - offset, limit);
  }

  @Override
  public boolean holdsNulls() {
    return values.mayHaveNulls();
  }

  @Override
  public int nullCount() {
    int nulls = 0;
    int row = nextNull(0, length());
    while (row < length()) {
      int end = end(position(row), length());
      nulls += end - row;
      row = nextNull(end, length());
    }
    return nulls;
  }

  @Override
  public int nextNull(int from, int to) {
    int row = holdsNulls() ? from : to;
    while (row < to && !isNull(row)) {
      row = Math.min(end(position(row), length()), to);
    }
    return row;
  }

  @Override
  public BaseBatch slice(FieldNode part, int from, int to) {
    return new RunEndBatch(part, ends, values, offset + from);
  }

  @Override
  public BaseBatch trim() {
    boolean exact = offset == 0 && ends.length() > 0 && ends.stored(ends.length() - 1) == length();
    return exact ? this : copy();
  }

  @Override
  public BaseBatch gather(FieldNode result, BaseBatch[] sources, CopyPlan plan) {
    IntType endType = (IntType) ends.type();
    Layouts.requireRunEndsFit(endType, result.length);
    ByteSink newEnds = new ByteSink(0);
    CopyPlan runs = new CopyPlan();
    int rows = 0;
    for (int range = 0; range < plan.size(); range++) {
      RunEndBatch source = (RunEndBatch) sources[plan.source(range)];
      int row = plan.start(range);
      while (row < plan.end(range)) {
        int run = source.position(row);
        if (!endsWith(runs, plan.source(range), run)) {
          if (rows > 0) {
            newEnds.putInteger(rows, ends.width);
          }
          runs.add(plan.source(range), run, 1);
        }
        int end = source.end(run, plan.end(range));
        rows += end - row;
        row = end;
      }
    }
    newEnds.putInteger(rows, ends.width);
    BaseBatch gatheredEnds =
        FixedWidthBatch.of(node.derived(endType, runs.rows(), null), newEnds.toBytes());
    return new RunEndBatch(result, gatheredEnds, Gather.child(sources, 1, runs), 0);
  }

  private static boolean endsWith(CopyPlan runs, int source, int run) {
    int last = runs.size() - 1;
    return last >= 0 && runs.source(last) == source && runs.end(last) == run + 1;
  }

  @Override
  public Bytes[] dataBuffers() {
    return new Bytes[0];
  }

  @Override
  public BaseBatch[] childBatches() {
    return new BaseBatch[] {ends, values};
  }

  @Override
  void checkAllRows(boolean strict) {
    // All slices have the same run ends.
    if (!ends.node.original.areValidRunEnds) {
      checkEnds();
      ends.node.original.areValidRunEnds = true;
    }
    ends.check(new RowSet(), strict);
  }

  private void checkEnds() {
    RowSet all = RowSet.of(0, ends.length());

    ends.requireNoNulls(all, "run ends cannot be");
    long previous = 0;
    for (int run = 0; run < ends.length(); run++) {
      long end = ends.stored(run);
      if (end <= previous) {
        throw ends.node.malformed(
            "run end " + end + " at row " + run + " is not greater than " + previous);
      }
      previous = end;
    }
  }

  @Override
  public void checkRows(RowSet rows, boolean strict) {
    checkChild(1, values, runsOf(rows), strict);
  }

  private RowSet runsOf(RowSet rows) {
    RowSet covered = new RowSet();
    for (int range = 0; range < rows.size(); range++) {
      covered.add(position(rows.start(range)), position(rows.end(range) - 1) + 1);
    }
    return covered;
  }

  @Override
  public int equalRowsFrom(int index) {
    return validity != null ? 1 : end(position(index), length()) - index;
  }

  @Override
  public BaseBatch withChildren(FieldNode other, BaseBatch[] children) {
    return new RunEndBatch(other, children[0], children[1], offset);
  }

  @Override
  boolean isBlank(RowSet rows) {
    return values.isBlank(runsOf(rows));
  }
}
