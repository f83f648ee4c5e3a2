package dev.sagitta.table;

import dev.sagitta.internal.memory.Heap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Orders the rows of a table by one key, and hands each run of ties to the sorter of the next key.
 * Flat values are sorted word by word, as numbers; others, and short runs, by comparing them.
 */
final class Sorter {
  private static final int WORTH_WORDS = 4;

  /** Bounds the recursion on long strings that begin alike. */
  private static final int MAX_DEPTH = 32;

  private final SortKey key;
  private final Batch[] batches;
  private final RowIndex index;
  private final boolean hasNulls;
  private final Permutation order;
  private final @Nullable Sorter next;

  private Sorter(Table table, SortKey key, Permutation order, @Nullable Sorter next) {
    Column column = key.columnOf(table);
    this.key = key;
    this.batches = column.batches().toArray(new Batch[0]);
    this.index = column.index;
    this.hasNulls = column.nullCount() > 0;
    this.order = order;
    this.next = next;
    if (batches.length > 0) {
      Arrays.asList(batches).replaceAll(batches[0].sortKeys());
    }
  }

  /** Returns the numbers of a table's rows in sorted order. */
  static int[] sortedRows(Table table, SortKey[] keys) {
    try {
      Permutation order = new Permutation(table.numRows());
      Sorter first = null;
      for (int i = keys.length - 1; i >= 0; i--) {
        first = new Sorter(table, keys[i], order, first);
      }
      if (first != null) {
        first.sort(0, order.rows.length);
      }
      return order.rows;
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("sorting " + table.numRows() + " rows", e);
    }
  }

  private void sort(int from, int to) {
    int nulls = hasNulls ? separateNulls(from, to) : 0;
    if (key.nullsFirst) {
      breakTie(from, from + nulls);
      sortValues(from + nulls, to, 0);
    } else {
      sortValues(from, to - nulls, 0);
      breakTie(to - nulls, to);
    }
  }

  /** Moves the nulls to their end of a range, and returns how many there are. */
  private int separateNulls(int from, int to) {
    int nulls = 0;
    for (int i = from; i < to; i++) {
      int row = order.rows[i];
      int batch = index.batchOf(row);
      boolean isNull = batches[batch].isNull(index.within(batch, row));
      order.words[i] = isNull == key.nullsFirst ? 0 : 1;
      nulls += isNull ? 1 : 0;
    }
    order.sortByWords(from, to);
    return nulls;
  }

  /** Sorts rows that are not null, and whose first {@code depth} words are equal. */
  private void sortValues(int from, int to, int depth) {
    if (to - from < 2) {
      return;
    }
    int words = wordCount(order.rows[from]);
    if (words > 0 && depth >= words) {
      breakTie(from, to);
    } else if (words == 0 || depth == MAX_DEPTH || to - from < WORTH_WORDS) {
      sortByComparing(from, to);
    } else {
      sortByWord(from, to, depth);
    }
  }

  private int wordCount(int row) {
    int batch = index.batchOf(row);
    return batches[batch].sortWords(index.within(batch, row));
  }

  private void sortByWord(int from, int to, int depth) {
    long[] words = order.words;
    long flip = key.descending ? -1 : 0;
    for (int i = from; i < to; i++) {
      int row = order.rows[i];
      int batch = index.batchOf(row);
      words[i] = batches[batch].sortWord(index.within(batch, row), depth) ^ flip;
    }
    order.sortByWords(from, to);
    int start = from;
    for (int i = from + 1; i <= to; i++) {
      if (i == to || words[i] != words[start]) {
        sortValues(start, i, depth + 1);
        start = i;
      }
    }
  }

  private void sortByComparing(int from, int to) {
    order.sortBy(this::compare, from, to);
    int start = from;
    for (int i = from + 1; next != null && i <= to; i++) {
      if (i == to || compare(order.rows[start], order.rows[i]) != 0) {
        breakTie(start, i);
        start = i;
      }
    }
  }

  private int compare(int row, int other) {
    int left = key.descending ? other : row;
    int right = key.descending ? row : other;
    int ours = index.batchOf(left);
    int theirs = index.batchOf(right);
    return batches[ours].compare(
        index.within(ours, left), batches[theirs], index.within(theirs, right), false);
  }

  private void breakTie(int from, int to) {
    if (next != null && to - from > 1) {
      next.sort(from, to);
    }
  }
}
