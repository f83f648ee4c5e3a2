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

  private final long knownRows;
  private int count;
  private volatile int @Nullable [] sizes;

  /** Groups the rows of a table by some of its columns. With no column, all are one group. */
  public Groups(long rows, List<Chunks> keys) {
    this(rows, keys, rows);
  }

  /**
   * Groups rows, of which those after the first {@code knownRows} are only looked up. If such a row
   * equals none of the first, it gets some group that none of them has. No batch may hold rows of
   * both kinds.
   */
  Groups(long rows, List<Chunks> keys, long knownRows) {
    this.ofRow = new int[Heap.arrayLength(rows, Integer.BYTES)];
    this.knownRows = knownRows;
    count = Math.min(ofRow.length, 1);
    for (Chunks key : keys) {
      count = count <= 1 ? assign(key) : split(key);
    }
  }

  private Groups(Groups coarser, Chunks key) {
    this.ofRow = coarser.ofRow.clone();
    this.knownRows = ofRow.length;
    count = coarser.count;
    count = count <= 1 ? assign(key) : split(key);
  }

  /** Returns the groups of the same rows by one more key. */
  public Groups splitBy(Chunks key) {
    return new Groups(this, key);
  }

  /** Makes a group for each value of a key, and returns how many those are. */
  private int assign(Chunks key) {
    ValueIds values = new ValueIds();
    for (int chunk = 0; chunk < key.chunkCount(); chunk++) {
      if (key.index().start(chunk) >= knownRows && key.chunk(chunk).length() > 0) {
        values.stopLearning();
      }
      values.assign(key.chunk(chunk), ofRow, (int) key.index().start(chunk));
    }
    return values.count();
  }

  /** Splits each group by the values of one more key, and returns how many groups that makes. */
  private int split(Chunks key) {
    if (count == ofRow.length && knownRows == count) {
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
        if (row >= knownRows) {
          values.stopLearning();
        }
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

  /** Returns the last row of each group. */
  public int[] lastRows() {
    int[] rows = new int[count];
    for (int row = 0; row < ofRow.length; row++) {
      rows[ofRow[row]] = row;
    }
    return rows;
  }

  /** Returns the group of a row. */
  public int of(int row) {
    return ofRow[row];
  }

  /** Returns all rows, group after group. */
  public int[] rowsByGroup() {
    int[] next = startsOf(sizes());
    int[] rows = new int[ofRow.length];
    for (int row = 0; row < rows.length; row++) {
      rows[next[ofRow[row]]++] = row;
    }
    return rows;
  }

  /**
   * Returns where each of some ranges starts if they follow one another, and then where the last
   * ends.
   */
  public static int[] startsOf(int[] sizes) {
    int[] starts = new int[sizes.length + 1];
    for (int i = 0; i < sizes.length; i++) {
      starts[i + 1] = starts[i] + sizes[i];
    }
    return starts;
  }

  /** Returns how many distinct values, other than null, each group has in a column. */
  public int[] distinctCounts(Chunks column) {
    int[] counts = new int[count];
    for (int row : splitBy(column).firstRows()) {
      int chunk = column.index().batchOf(row);
      counts[ofRow[row]] += column.chunk(chunk).isNull(column.index().within(chunk, row)) ? 0 : 1;
    }
    return counts;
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
