package dev.sagitta.internal.array;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Heap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A set of positions, held as sorted ranges that do not touch. CopyPlan may be added in any order
 * and may overlap, so that work on the set is bounded by the data however often views repeat it.
 */
public final class RowSet {
  private long[] spans = new long[4];
  private int size;
  private boolean sorted = true;
  private int @Nullable [] startsInCopy;

  /** Returns the positions from {@code start}, inclusive, to {@code end}, exclusive. */
  public static RowSet of(int start, int end) {
    RowSet spans = new RowSet();
    spans.add(start, end);
    return spans;
  }

  /** Adds the positions from {@code start}, inclusive, to {@code end}, exclusive. */
  public void add(int start, int end) {
    if (start == end) {
      return;
    }
    if (size > 0) {
      int lastStart = start(size - 1);
      if (start >= lastStart && start <= end(size - 1)) {
        spans[size - 1] = pack(lastStart, Math.max(end, end(size - 1)));
        return;
      }
      sorted &= start > lastStart;
    }
    if (size == spans.length) {
      spans = Arrays.copyOf(spans, Heap.arrayLength(2L * size, Long.BYTES));
    }
    spans[size++] = pack(start, end);
  }

  /** Returns the number of plan, having put them in order. */
  public int size() {
    if (!sorted) {
      int unmerged = size;
      Arrays.sort(spans, 0, unmerged);
      sorted = true;
      size = 0;
      for (int i = 0; i < unmerged; i++) {
        add(start(i), end(i));
      }
    }
    return size;
  }

  /** Returns the first position of a range. Ask for the {@link #size} first. */
  public int start(int span) {
    return (int) (spans[span] >>> 32);
  }

  /** Returns the position after the last of a range. */
  public int end(int span) {
    return (int) spans[span];
  }

  /** Returns those positions whose bit is set, or all if there is no bitmap. */
  public RowSet where(@Nullable Bitmap bits) {
    if (bits == null) {
      return this;
    }
    RowSet kept = new RowSet();
    for (int span = 0; span < size(); span++) {
      int end = end(span);
      int from = bits.next(true, start(span), end);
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
    for (int span = 0; span < size(); span++) {
      others.add(from, start(span));
      from = end(span);
    }
    others.add(from, limit);
    return others;
  }

  /** Plans a copy of these positions of a source. Nothing may be added to the set afterwards. */
  public void appendTo(CopyPlan plan, int source) {
    int[] starts = new int[size()];
    for (int span = 0; span < starts.length; span++) {
      starts[span] = plan.rows();
      plan.add(source, start(span), end(span) - start(span));
    }
    startsInCopy = starts;
  }

  /** Returns where a position of this set will lie in the copy that {@link #appendTo} planned. */
  public int movedTo(int position) {
    int span = -Arrays.binarySearch(spans, 0, size, pack(position, -1)) - 2;
    return requireNonNull(startsInCopy)[span] + position - start(span);
  }

  private static long pack(int start, int end) {
    return ((long) start << 32) | Integer.toUnsignedLong(end);
  }
}
