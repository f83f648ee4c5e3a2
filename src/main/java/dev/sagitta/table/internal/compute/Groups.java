package dev.sagitta.table.internal.compute;

import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.BaseBatch;
import java.util.List;

/** The groups of rows that have equal keys, numbered in the order in which they first appear. */
public final class Groups {
  /** The group of each row. */
  final int[] ofRow;

  private int count;

  /** Groups the rows of a table by some of its columns. With no column, all are one group. */
  public Groups(long rows, List<Chunks> keys) {
    ofRow = new int[Heap.arrayLength(rows, Integer.BYTES)];
    count = Math.min(ofRow.length, 1);
    int[] ids = keys.size() > 1 ? new int[ofRow.length] : ofRow;
    for (Chunks key : keys) {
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
  public long[] valueCounts(Chunks column) {
    long[] counts = sizes();
    for (int chunk = 0; chunk < column.chunkCount(); chunk++) {
      BaseBatch array = column.chunk(chunk);
      int first = (int) column.index().start(chunk);
      int end = array.length();
      for (int row = array.nextNull(0, end); row < end; row = array.nextNull(row + 1, end)) {
        counts[ofRow[first + row]]--;
      }
    }
    return counts;
  }
}
