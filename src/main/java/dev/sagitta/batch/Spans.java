package dev.sagitta.batch;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Heap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A set of positions, held as sorted ranges that do not touch. CopyPlan may be added in any order
 * and may overlap, so that work on the set is bounded by the data however often views repeat it.
 */
final class Spans {
  private long[] spans = new long[4];
  private int size;
  private boolean sorted = true;
  private int @Nullable [] ranks;

  static Spans of(int start, int end) {
    Spans spans = new Spans();
    spans.add(start, end);
    return spans;
  }

  void add(int start, int end) {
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

  /** Returns the number of ranges, having put them in order. */
  int size() {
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

  int start(int span) {
    return (int) (spans[span] >>> 32);
  }

  int end(int span) {
    return (int) spans[span];
  }

  /** Returns the positions whose bit is set. */
  Spans where(@Nullable Bitmap bits) {
    if (bits == null) {
      return this;
    }
    Spans kept = new Spans();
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

  /** Appends the finished set to {@code ranges}, after which {@link #movedTo} can be asked. */
  void appendTo(CopyPlan ranges, int source) {
    int[] starts = new int[size()];
    for (int span = 0; span < starts.length; span++) {
      starts[span] = ranges.rows();
      ranges.add(source, start(span), end(span) - start(span));
    }
    ranks = starts;
  }

  /** Returns where a position of this set lies among the rows of the ranges it was appended to. */
  int movedTo(int position) {
    int span = -Arrays.binarySearch(spans, 0, size, pack(position, -1)) - 2;
    return requireNonNull(ranks)[span] + position - start(span);
  }

  private static long pack(int start, int end) {
    return ((long) start << 32) | Integer.toUnsignedLong(end);
  }
}
