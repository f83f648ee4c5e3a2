package dev.sagitta.table.internal.compute;

import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.BaseBatch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The groups of rows that have equal keys, numbered in the order in which they first appear. */
public final class Groups {
  private static final int ROWS_PER_STEP = 1 << 16;

  /** The group of each row. */
  final int[] ofRow;

  private int count;
  private volatile int @Nullable [] sizes;

  /** Groups the rows of a table by some of its columns. With no column, all are one group. */
  public Groups(long rows, List<Chunks> keys) {
    ofRow = new int[Heap.arrayLength(rows, Integer.BYTES)];
    count = Math.min(ofRow.length, 1);
    for (Chunks key : keys) {
      count = count <= 1 ? assign(key) : split(key);
    }
  }

  /** Makes a group for each value of a key, and returns how many those are. */
  private int assign(Chunks key) {
    ValueIds values = new ValueIds();
    for (int chunk = 0; chunk < key.chunkCount(); chunk++) {
      values.assign(key.chunk(chunk), ofRow, (int) key.index().start(chunk));
    }
    return values.count();
  }

  /** Splits each group by the values of one more key, and returns how many groups that makes. */
  private int split(Chunks key) {
    if (count == ofRow.length) {
      return count;
    }
    ValueIds values = new ValueIds();
    PairIds pairs = new PairIds(count, ofRow.length);
    int[] ids = new int[Math.min(ofRow.length, ROWS_PER_STEP)];
    int row = 0;
    for (int chunk = 0; chunk < key.chunkCount(); chunk++) {
      BaseBatch batch = key.chunk(chunk);
      for (int first = 0, rows; first < batch.length(); first += rows) {
        rows = Math.min(ids.length, batch.length() - first);
        values.assign(batch.part(first, first + rows), ids, 0);
        pairs.assign(ofRow, row, ids, rows, values.count());
        row += rows;
      }
    }
    return pairs.count();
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

  /** Returns how many rows each group has. The array must not be changed. */
  public int[] sizes() {
    int[] known = sizes;
    if (known == null) {
      known = new int[count];
      for (int group : ofRow) {
        known[group]++;
      }
      sizes = known;
    }
    return known;
  }

  /** Returns how many rows of each group are not null in a column. */
  public int[] valueCounts(Chunks column) {
    int[] counts = sizes().clone();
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
