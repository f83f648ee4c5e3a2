package dev.sagitta.internal.array;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.memory.Heap;
import java.util.Arrays;

/** Rows to copy, in order: each range names a source, a first row in it, and a count. */
public final class CopyPlan {
  private int[] triples = new int[3 * 8];
  private int size;
  private int rows;

  /** Appends {@code count} rows, joining them to the last range where they continue it. */
  public void add(int source, int start, int count) {
    if (count == 0) {
      return;
    }
    if (count > Integer.MAX_VALUE - rows) {
      throw new LimitExceededException(
          "one batch cannot hold more than " + Integer.MAX_VALUE + " values; use smaller batches");
    }
    rows += count;
    int at = 3 * size;
    if (size > 0 && triples[at - 3] == source && triples[at - 2] + triples[at - 1] == start) {
      triples[at - 1] += count;
      return;
    }
    if (at == triples.length) {
      triples = Arrays.copyOf(triples, Heap.arrayLength(2L * at, Integer.BYTES));
    }
    triples[at] = source;
    triples[at + 1] = start;
    triples[at + 2] = count;
    size++;
  }

  /** Removes all ranges, keeping the room that they took. */
  public void clear() {
    size = 0;
    rows = 0;
  }

  /** Returns the number of ranges. */
  public int size() {
    return size;
  }

  /** Returns the number of rows in all ranges together. */
  public int rows() {
    return rows;
  }

  /** Returns the position of a range's source in the list of sources. */
  public int source(int range) {
    return triples[3 * range];
  }

  /** Returns a range's first row. */
  public int start(int range) {
    return triples[3 * range + 1];
  }

  /** Returns a range's number of rows. */
  public int count(int range) {
    return triples[3 * range + 2];
  }

  /** Returns the row after a range's last. */
  public int end(int range) {
    return start(range) + count(range);
  }

  /** Returns the plan that copies {@code count} consecutive rows of a single source. */
  public static CopyPlan of(int start, int count) {
    CopyPlan plan = new CopyPlan();
    plan.add(0, start, count);
    return plan;
  }

  /** Returns the plan that copies all rows of some arrays, in order. */
  public static CopyPlan ofAll(Array[] sources) {
    CopyPlan plan = new CopyPlan();
    for (int i = 0; i < sources.length; i++) {
      plan.add(i, 0, sources[i].length());
    }
    return plan;
  }
}
