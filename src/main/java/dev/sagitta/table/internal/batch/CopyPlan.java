package dev.sagitta.table.internal.batch;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.memory.Heap;
import java.util.Arrays;

/**
 * Rows to copy, in order: each range names a source, a first row in it, and a count. If {@linkplain
 * #isRowByRow every range is one row}, the plan is a selection vector, which copies in tight loops.
 */
public final class CopyPlan {
  private static final int FIRST_CAPACITY = 8;

  private int[] sources = new int[FIRST_CAPACITY];
  private int[] starts = new int[FIRST_CAPACITY];
  private int[] counts = new int[FIRST_CAPACITY];
  private int size;
  private int rows;

  /** Returns the plan that copies {@code count} consecutive rows of a single source. */
  public static CopyPlan of(int start, int count) {
    CopyPlan plan = new CopyPlan();
    plan.add(0, start, count);
    return plan;
  }

  /** Returns the plan that copies all rows of some arrays, in order. */
  public static CopyPlan ofAll(BaseBatch[] sources) {
    CopyPlan plan = new CopyPlan();
    for (int i = 0; i < sources.length; i++) {
      plan.add(i, 0, sources[i].length());
    }
    return plan;
  }

  /** Appends {@code count} rows, joining them to the last range where they continue it. */
  public void add(int source, int start, int count) {
    if (count == 0) {
      return;
    }
    countRows(count);
    if (size > 0 && sources[size - 1] == source && end(size - 1) == start) {
      counts[size - 1] += count;
      return;
    }
    makeRoom(1);
    sources[size] = source;
    starts[size] = start;
    counts[size++] = count;
  }

  /** Appends single rows, each as a range of its own: the first {@code count} of the two arrays. */
  public void addRows(int[] sourceOfRow, int[] rowInSource, int count) {
    countRows(count);
    makeRoom(count);
    System.arraycopy(sourceOfRow, 0, sources, size, count);
    System.arraycopy(rowInSource, 0, starts, size, count);
    Arrays.fill(counts, size, size + count, 1);
    size += count;
  }

  /**
   * Appends a row of a source, as a range of its own, for each of the {@code count} bits that are
   * set in some words. The lowest bit of the first word stands for {@code firstRow}.
   */
  public void addRows(int source, int firstRow, long[] words, int count) {
    countRows(count);
    makeRoom(count);
    int[] rowInSource = starts;
    int at = size;
    for (int word = 0; at < size + count; word++) {
      for (long bits = words[word]; bits != 0; bits &= bits - 1) {
        rowInSource[at++] = firstRow + word * Long.SIZE + Long.numberOfTrailingZeros(bits);
      }
    }
    Arrays.fill(sources, size, at, source);
    Arrays.fill(counts, size, at, 1);
    size = at;
  }

  private void countRows(int count) {
    if (count > Integer.MAX_VALUE - rows) {
      throw new LimitExceededException(
          "one batch cannot hold more than " + Integer.MAX_VALUE + " values; use smaller batches");
    }
    rows += count;
  }

  /** Makes room for this many more ranges at once, which spares growing in steps. */
  public void makeRoom(int ranges) {
    if (ranges > starts.length - size) {
      int capacity = Heap.arrayLength(Math.max(2L * size, (long) size + ranges), 3 * Integer.BYTES);
      sources = Arrays.copyOf(sources, capacity);
      starts = Arrays.copyOf(starts, capacity);
      counts = Arrays.copyOf(counts, capacity);
    }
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

  /** Tells whether every range is a single row. */
  public boolean isRowByRow() {
    return size == rows;
  }

  /** Returns the position of a range's source in the list of sources. */
  public int source(int range) {
    return sources[range];
  }

  /** Returns a range's first row. */
  public int start(int range) {
    return starts[range];
  }

  /** Returns a range's number of rows. */
  public int count(int range) {
    return counts[range];
  }

  /** Returns the row after a range's last. */
  public int end(int range) {
    return start(range) + count(range);
  }
}
