package dev.sagitta.internal.compute;

import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.array.ChunkedArray;
import dev.sagitta.internal.memory.Heap;
import java.util.List;

/** The groups of rows that have equal keys, numbered in the order in which they first appear. */
public final class Groups {
  /** The group of each row. */
  final int[] ofRow;

  private int count;

  /** Groups the rows of a table by some of its columns. With no column, all are one group. */
  public Groups(long rows, List<ChunkedArray> keys) {
    ofRow = new int[Heap.arrayLength(rows, Integer.BYTES)];
    count = Math.min(ofRow.length, 1);
    int[] ids = keys.size() > 1 ? new int[ofRow.length] : ofRow;
    for (ChunkedArray key : keys) {
      int[] target = count <= 1 ? ofRow : ids;
      ValueIds values = new ValueIds();
      for (int chunk = 0; chunk < key.chunkCount(); chunk++) {
        values.assign(key.chunk(chunk), target, (int) key.index().start(chunk));
      }
      count = count <= 1 ? values.count() : split(ids);
    }
  }

  /** Splits each group by the ids of one more key, and returns how many groups that makes. */
  private int split(int[] ids) {
    IdTable pairs = new IdTable();
    int groups = 0;
    for (int row = 0; row < ids.length; row++) {
      ofRow[row] = pairs.idOf(((long) ofRow[row] << Integer.SIZE) | ids[row], groups);
      groups += ofRow[row] == groups ? 1 : 0;
    }
    return groups;
  }

  /** Returns the number of groups. */
  public int count() {
    return count;
  }

  /** Returns the first row of each group. */
  public int[] firstRows() {
    int[] rows = new int[count];
    for (int row = 0, next = 0; next < count; row++) {
      if (ofRow[row] == next) {
        rows[next++] = row;
      }
    }
    return rows;
  }

  /** Returns how many rows each group has. */
  public long[] sizes() {
    long[] sizes = new long[count];
    for (int group : ofRow) {
      sizes[group]++;
    }
    return sizes;
  }

  /** Returns how many rows of each group are not null in a column. */
  public long[] valueCounts(ChunkedArray column) {
    long[] counts = sizes();
    for (int chunk = 0; chunk < column.chunkCount(); chunk++) {
      Array array = column.chunk(chunk);
      int first = (int) column.index().start(chunk);
      int end = array.length();
      for (int row = array.nextNull(0, end); row < end; row = array.nextNull(row + 1, end)) {
        counts[ofRow[first + row]]--;
      }
    }
    return counts;
  }

  /**
   * Returns the row that has each group's least or greatest value of a column, in the order of a
   * sort. For a group that has no value, it returns one of its null rows.
   */
  public int[] extremeRows(ChunkedArray column, boolean greatest) {
    boolean ranked = column.chunkCount() > 0 && DictionaryRanks.appliesTo(column.chunk(0));
    ChunkedArray values =
        ranked ? new ChunkedArray(DictionaryRanks.of(column), column.index()) : column;
    int[] best = firstRows();
    boolean[] hasValue = new boolean[count];
    long[] bestWords = new long[count];
    long flip = greatest ? -1 : 0;
    for (int chunk = 0; chunk < values.chunkCount(); chunk++) {
      Array array = values.chunk(chunk);
      int first = (int) values.index().start(chunk);
      for (int i = 0; i < array.length(); i++) {
        if (array.isNull(i)) {
          continue;
        }
        // The first sort word decides most comparisons, and all of those between numbers.
        int group = ofRow[first + i];
        int words = array.sortWordCount(i);
        long word = words > 0 ? array.sortWord(i, 0) ^ flip : 0;
        boolean isTied = word == bestWords[group] && words != 1;
        if (!hasValue[group]
            || word < bestWords[group]
            || (isTied && compare(array, i, values, best[group]) * (greatest ? -1 : 1) < 0)) {
          hasValue[group] = true;
          bestWords[group] = word;
          best[group] = first + i;
        }
      }
    }
    return best;
  }

  private static int compare(Array array, int index, ChunkedArray column, int row) {
    int chunk = column.index().batchOf(row);
    return Order.compare(
        array, index, column.chunk(chunk), column.index().within(chunk, row), Order.By.JAVA_VALUE);
  }
}
