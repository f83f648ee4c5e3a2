package dev.sagitta.table.internal.compute;

import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.batch.Order;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Orders the rows of a table by one key, and hands each run of ties to the sorter of the next key.
 * Values that have {@linkplain BaseBatch#sortWord sort words} are sorted by one word after another.
 * Other values, and ranges of only a few rows, are sorted by comparing them.
 */
public final class Sorter {
  /** Fewer rows than this are sorted faster by comparing them. */
  private static final int MIN_ROWS_FOR_WORDS = 4;

  /** Limits the recursion on strings that share a long prefix. */
  private static final int MAX_DEPTH = 32;

  private final Key key;
  private final BaseBatch[] arrays;
  private final RowIndex index;
  private final boolean hasNulls;
  private final Permutation order;
  private final @Nullable Sorter next;

  /** A column to sort by, with its direction and the place of its nulls. */
  public static final class Key {
    final Chunks column;
    final boolean descending;
    final boolean nullsFirst;

    /** Creates a key. */
    public Key(Chunks column, boolean descending, boolean nullsFirst) {
      this.column = column;
      this.descending = descending;
      this.nullsFirst = nullsFirst;
    }
  }

  private Sorter(Key key, Permutation order, @Nullable Sorter next) {
    this.key = key;
    boolean ranked = key.column.chunkCount() > 0 && DictionaryRanks.appliesTo(key.column.chunk(0));
    this.arrays = ranked ? DictionaryRanks.of(key.column) : new BaseBatch[key.column.chunkCount()];
    this.index = key.column.index();
    this.order = order;
    this.next = next;

    boolean foundNull = false;
    for (int i = 0; i < arrays.length; i++) {
      foundNull |= key.column.chunk(i).nullCount() > 0;
      arrays[i] = ranked ? arrays[i] : key.column.chunk(i);
    }
    this.hasNulls = foundNull;
  }

  /**
   * Returns the row numbers below {@code rows}, sorted by the keys. Each key's column must have
   * that many rows.
   */
  public static int[] sortedRows(long rows, Key[] keys) {
    try {
      Permutation order = new Permutation(rows);
      Sorter first = null;
      for (int i = keys.length - 1; i >= 0; i--) {
        first = new Sorter(keys[i], order, first);
      }
      if (first != null) {
        first.sortAll();
      }
      return order.rows;
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("sorting " + rows + " rows", e);
    }
  }

  /**
   * Sorts all rows. They are still in the order of the table, so numbers can be read a block at a
   * time.
   */
  private void sortAll() {
    int rows = order.rows.length;
    if (!Arrays.stream(arrays).allMatch(NumberBlock::hasOneSortWord)) {
      sort(0, rows);
      return;
    }
    // Counted anew, since the counts that came with the batches may be wrong.
    int nulls =
        Arrays.stream(arrays)
            .mapToInt(batch -> batch.validity == null ? 0 : batch.validity.countClear())
            .sum();
    int firstNull = key.nullsFirst ? 0 : rows - nulls;
    int firstValue = key.nullsFirst ? nulls : 0;
    placeRows(firstValue, firstNull);
    order.sortByWords(firstValue, firstValue + rows - nulls);
    if (next != null) {
      sortTies(firstValue, firstValue + rows - nulls, 1);
      breakTie(firstNull, firstNull + nulls);
    }
  }

  /**
   * Puts the rows that have a value, with their sort words, and the nulls each in their own range.
   */
  private void placeRows(int firstValue, int firstNull) {
    NumberBlock block = new NumberBlock(order.rows.length);
    long flip = key.descending ? -1 : 0;
    int value = firstValue;
    int nextNull = firstNull;
    int row = 0;
    for (BaseBatch batch : arrays) {
      for (int first = 0, count; first < batch.length(); first += count) {
        count = Math.min(batch.length() - first, NumberBlock.SIZE);
        block.loadSortWords(batch, first, count);
        block.loadNulls(batch, first, count);
        for (int i = 0; i < count; i++, row++) {
          if (block.nullCount() > 0 && block.isNull(i)) {
            order.rows[nextNull++] = row;
          } else {
            order.words[value] = block.values[i] ^ flip;
            order.rows[value++] = row;
          }
        }
      }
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

  /**
   * Moves the nulls to the start or the end of a range, as the key asks, and returns their number.
   */
  private int separateNulls(int from, int to) {
    int nulls = 0;
    for (int i = from; i < to; i++) {
      int row = order.rows[i];
      int batch = index.batchOf(row);
      boolean isNull = arrays[batch].isNull(index.within(batch, row));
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
    } else if (words == 0 || depth == MAX_DEPTH || to - from < MIN_ROWS_FOR_WORDS) {
      sortByComparing(from, to);
    } else {
      sortByWord(from, to, depth);
    }
  }

  private int wordCount(int row) {
    int batch = index.batchOf(row);
    return arrays[batch].sortWordCount(index.within(batch, row));
  }

  private void sortByWord(int from, int to, int depth) {
    long[] words = order.words;
    long flip = key.descending ? -1 : 0;
    for (int i = from; i < to; i++) {
      int row = order.rows[i];
      int batch = index.batchOf(row);
      words[i] = arrays[batch].sortWord(index.within(batch, row), depth) ^ flip;
    }
    order.sortByWords(from, to);
    sortTies(from, to, depth + 1);
  }

  /** Sorts each stretch of rows whose words are equal, from their word at {@code depth} on. */
  private void sortTies(int from, int to, int depth) {
    long[] words = order.words;
    int start = from;
    for (int i = from + 1; i <= to; i++) {
      if (i == to || words[i] != words[start]) {
        sortValues(start, i, depth);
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
    return Order.compare(
        arrays[ours],
        index.within(ours, left),
        arrays[theirs],
        index.within(theirs, right),
        Order.By.JAVA_VALUE);
  }

  private void breakTie(int from, int to) {
    if (next != null && to - from > 1) {
      next.sort(from, to);
    }
  }
}
