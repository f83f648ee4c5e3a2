package dev.sagitta.table.internal.batch;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Heap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A set of positions, held as sorted ranges that do not touch. Ranges may be added in any order and
 * may overlap. Overlaps are merged, so the work on a set is bounded by the size of the data,
 * however many views refer to the same part of it.
 */
public final class RowSet {
  /** Each range has its start in the upper 32 bits and its end in the lower 32. */
  private long[] ranges = new long[4];

  private int size;
  private boolean sorted = true;
  private int @Nullable [] startsInCopy;

  /** Returns the positions from {@code start}, inclusive, to {@code end}, exclusive. */
  public static RowSet of(int start, int end) {
    RowSet set = new RowSet();
    set.add(start, end);
    return set;
  }

  /** Adds the positions from {@code start}, inclusive, to {@code end}, exclusive. */
  public void add(int start, int end) {
    if (start == end) {
      return;
    }
    if (size > 0) {
      int lastStart = start(size - 1);
      if (start >= lastStart && start <= end(size - 1)) {
        ranges[size - 1] = pack(lastStart, Math.max(end, end(size - 1)));
        return;
      }
      sorted &= start > lastStart;
    }
    if (size == ranges.length) {
      ranges = Arrays.copyOf(ranges, Heap.arrayLength(2L * size, Long.BYTES));
    }
    ranges[size++] = pack(start, end);
  }

  /** Returns the number of ranges, after sorting and merging them if that is needed. */
  public int size() {
    if (!sorted) {
      int unmerged = size;
      Arrays.sort(ranges, 0, unmerged);
      sorted = true;
      size = 0;
      for (int i = 0; i < unmerged; i++) {
        add(start(i), end(i));
      }
    }
    return size;
  }

  /** Returns the first position of a range. Call {@link #size} first, which sorts the ranges. */
  public int start(int range) {
    return (int) (ranges[range] >>> 32);
  }

  /** Returns the position after the last of a range. */
  public int end(int range) {
    return (int) ranges[range];
  }

  /** Returns those positions whose bit is set, or all if there is no bitmap. */
  public RowSet where(@Nullable Bitmap bits) {
    if (bits == null) {
      return this;
    }
    RowSet kept = new RowSet();
    for (int range = 0; range < size(); range++) {
      int end = end(range);
      int from = bits.next(true, start(range), end);
      while (from < end) {
        int to = bits.next(false, from, end);
        kept.add(from, to);
        from = bits.next(true, to, end);
      }
    }
    return kept;
  }

  /** Returns the positions below {@code limit} that are not in this set. */
  public RowSet complement(int limit) {
    RowSet others = new RowSet();
    int from = 0;
    for (int range = 0; range < size(); range++) {
      others.add(from, start(range));
      from = end(range);
    }
    others.add(from, limit);
    return others;
  }

  /**
   * Adds these positions of a source to a copy plan. Nothing may be added to the set afterwards.
   */
  public void appendTo(CopyPlan plan, int source) {
    int[] starts = new int[size()];
    for (int range = 0; range < starts.length; range++) {
      starts[range] = plan.rows();
      plan.add(source, start(range), end(range) - start(range));
    }
    startsInCopy = starts;
  }

  /** Returns where a position of this set will lie in the copy that {@link #appendTo} planned. */
  public int positionInCopy(int position) {
    int range = -Arrays.binarySearch(ranges, 0, size, pack(position, -1)) - 2;
    return requireNonNull(startsInCopy)[range] + position - start(range);
  }

  private static long pack(int start, int end) {
    return ((long) start << 32) | Integer.toUnsignedLong(end);
  }
}
