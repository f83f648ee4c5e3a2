package dev.sagitta.table.internal.compute;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.batch.Order;
import java.util.Arrays;

/**
 * Finds the first rows of a sort in one pass. It keeps the best so far in a heap, with the worst of
 * them on top.
 */
public final class TopRows {
  private final Sorter.Key[] keys;

  /** Each key's values, or their ranks if they are those of an ordered dictionary. */
  private final Chunks[] values;

  private final long[] rows;

  /** The first sort word of the first key of each row, which decides most comparisons. */
  private final long[] words;

  private int size;

  private TopRows(int count, Sorter.Key[] keys) {
    this.keys = keys;
    this.values = new Chunks[keys.length];
    Arrays.setAll(values, i -> DictionaryRanks.orValuesOf(keys[i].column));
    this.rows = new long[count];
    this.words = new long[count];
  }

  /**
   * Returns the first {@code count} rows, in order. There must be a key, and more rows than that.
   */
  public static long[] of(int count, Sorter.Key[] keys) {
    TopRows top = new TopRows(count, keys);
    Chunks first = top.values[0];
    NumberBlock block = new NumberBlock(first.length());
    for (int chunk = 0; count > 0 && chunk < first.chunkCount(); chunk++) {
      top.add(first.chunk(chunk), first.index().start(chunk), block);
    }
    long[] sorted = new long[count];
    while (top.size > 0) {
      int last = --top.size;
      sorted[last] = top.rows[0];
      top.replaceWorst(top.words[last], top.rows[last]);
    }
    return sorted;
  }

  private void add(BaseBatch batch, long firstRow, NumberBlock block) {
    for (int first = 0, count; first < batch.length(); first += count) {
      count = Math.min(batch.length() - first, NumberBlock.SIZE);
      loadWords(batch, first, count, block);
      for (int i = nextCandidate(block.values, 0, count);
          i < count;
          i = nextCandidate(block.values, i + 1, count)) {
        long row = firstRow + first + i;
        if (size < rows.length) {
          push(block.values[i], row);
        } else if (comesBefore(block.values[i], row, 0)) {
          replaceWorst(block.values[i], row);
        }
      }
    }
  }

  private void loadWords(BaseBatch batch, int first, int count, NumberBlock block) {
    long[] loaded = block.values;
    block.loadNulls(batch, first, count);
    if (NumberBlock.hasOneSortWord(batch)) {
      block.loadSortWords(batch, first, count);
    } else {
      for (int i = 0; i < count; i++) {
        loaded[i] =
            block.isNull(i) || batch.sortWordCount(first + i) == 0
                ? 0
                : batch.sortWord(first + i, 0);
      }
    }
    if (keys[0].descending) {
      for (int i = 0; i < count; i++) {
        loaded[i] = ~loaded[i];
      }
    }
    block.fillNulls(keys[0].nullsFirst ? Long.MIN_VALUE : Long.MAX_VALUE);
  }

  /** Skips the rows that are sure to come after all that are kept, as nearly all do. */
  private int nextCandidate(long[] loaded, int from, int to) {
    long worst = size < rows.length ? Long.MAX_VALUE : words[0];
    for (int i = from; i < to; i++) {
      if (loaded[i] <= worst) {
        return i;
      }
    }
    return to;
  }

  private void push(long word, long row) {
    int at = size++;
    for (; at > 0 && !comesBefore(word, row, (at - 1) / 2); at = (at - 1) / 2) {
      put(at, words[(at - 1) / 2], rows[(at - 1) / 2]);
    }
    put(at, word, row);
  }

  private void replaceWorst(long word, long row) {
    int at = 0;
    for (int child = 1; child < size; at = child, child = 2 * child + 1) {
      if (child + 1 < size && comesBefore(words[child], rows[child], child + 1)) {
        child++;
      }
      if (!comesBefore(word, row, child)) {
        break;
      }
      put(at, words[child], rows[child]);
    }
    put(at, word, row);
  }

  private void put(int at, long word, long row) {
    words[at] = word;
    rows[at] = row;
  }

  /** Tells whether a row comes before the one at a place in the heap. */
  private boolean comesBefore(long word, long row, int at) {
    int order = Long.compare(word, words[at]);
    for (int key = 0; order == 0 && key < keys.length; key++) {
      order = compare(key, row, rows[at]);
    }
    return order != 0 ? order < 0 : row < rows[at];
  }

  private int compare(int key, long row, long other) {
    RowIndex index = values[key].index();
    int ours = index.batchOf(row);
    int theirs = index.batchOf(other);
    BaseBatch left = values[key].chunk(ours);
    BaseBatch right = values[key].chunk(theirs);
    int i = index.within(ours, row);
    int j = index.within(theirs, other);
    int order = Order.compare(left, i, right, j, Order.By.JAVA_VALUE);
    boolean hasNull = left.isNull(i) || right.isNull(j);
    boolean isReversed = hasNull ? keys[key].nullsFirst : keys[key].descending;
    return isReversed ? -order : order;
  }
}
