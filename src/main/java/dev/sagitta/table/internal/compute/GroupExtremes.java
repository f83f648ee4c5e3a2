package dev.sagitta.table.internal.compute;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.batch.Order;
import java.util.Arrays;

/**
 * Finds the least or the greatest value of a column in each group of rows, in the order of a sort.
 */
public final class GroupExtremes {
  private final int[] groupOfRow;
  private final Chunks column;

  /**
   * All ones to look for the greatest value, whose inverted sort word is the least; otherwise 0.
   */
  private final long flip;

  private final int[] bestRows;
  private final long[] bestWords;
  private final boolean[] hasValue;

  private GroupExtremes(Groups groups, Chunks column, boolean greatest) {
    this.groupOfRow = groups.ofRow;
    this.column = column;
    this.flip = greatest ? -1 : 0;
    this.bestRows = groups.firstRows();
    this.bestWords = new long[bestRows.length];
    this.hasValue = new boolean[bestRows.length];
    Arrays.fill(bestWords, Long.MAX_VALUE);
  }

  /** Returns the row that has each group's value. For a group with no value, that is a null row. */
  public static int[] rows(Groups groups, Chunks column, boolean greatest) {
    Chunks values = DictionaryRanks.orValuesOf(column);
    GroupExtremes extremes = new GroupExtremes(groups, values, greatest);
    for (int chunk = 0; chunk < values.chunkCount(); chunk++) {
      BaseBatch array = values.chunk(chunk);
      int firstRow = (int) values.index().start(chunk);
      if (NumberBlock.hasOneSortWord(array)) {
        extremes.addNumbers(array, firstRow);
      } else {
        extremes.addAny(array, firstRow);
      }
    }
    return extremes.bestRows;
  }

  private void addNumbers(BaseBatch array, int firstRow) {
    NumberBlock block = new NumberBlock(array.length());
    for (int first = 0, rows; first < array.length(); first += rows) {
      rows = Math.min(array.length() - first, NumberBlock.SIZE);
      block.loadSortWords(array, first, rows);
      int at = firstRow + first;
      for (int i = nextCandidate(block.values, 0, rows, at);
          i < rows;
          i = nextCandidate(block.values, i + 1, rows, at)) {
        int group = groupOfRow[at + i];
        long word = block.values[i] ^ flip;
        if (!array.isMarkedNull(first + i) && (!hasValue[group] || word < bestWords[group])) {
          keep(group, word, at + i);
        }
      }
    }
  }

  /** Skips the values that are sure not to beat the best of their group, as nearly all are. */
  private int nextCandidate(long[] values, int from, int to, int at) {
    for (int i = from; i < to; i++) {
      long best = bestWords[groupOfRow[at + i]];
      if ((values[i] ^ flip) < best || best == Long.MAX_VALUE) {
        return i;
      }
    }
    return to;
  }

  private void addAny(BaseBatch array, int firstRow) {
    for (int i = 0; i < array.length(); i++) {
      if (!array.isNull(i)) {
        // The first sort word decides most comparisons.
        int group = groupOfRow[firstRow + i];
        long word = array.sortWordCount(i) > 0 ? array.sortWord(i, 0) ^ flip : 0;
        if (!hasValue[group]
            || word < bestWords[group]
            || (word == bestWords[group] && beats(array, i, bestRows[group]))) {
          keep(group, word, firstRow + i);
        }
      }
    }
  }

  private boolean beats(BaseBatch array, int index, int row) {
    int chunk = column.index().batchOf(row);
    int order =
        Order.compare(
            array,
            index,
            column.chunk(chunk),
            column.index().within(chunk, row),
            Order.By.JAVA_VALUE);
    return flip == 0 ? order < 0 : order > 0;
  }

  private void keep(int group, long word, int row) {
    hasValue[group] = true;
    bestWords[group] = word;
    bestRows[group] = row;
  }
}
