package dev.sagitta.table.internal.compute;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** For each row of a left table, the rows of a right one that have equal keys. */
public final class Matches {
  /**
   * The group of each row of the right table, and then of each of the left. A row that can match
   * nothing is in the last group, which has no rows of the right.
   */
  private final int[] groupOfRow;

  private final int rightRows;
  private final int[] sizes;
  private final int[] starts;
  private final int[] rightByGroup;

  /**
   * Finds the matches.
   *
   * @param keys each key's values in the right table, and then in the left
   * @param unmatchable the rows, counted in the same way, that match nothing whatever their keys
   */
  public Matches(long leftRows, long rightRows, List<Chunks> keys, BitSet unmatchable) {
    Groups groups = new Groups(leftRows + rightRows, keys, rightRows);
    this.groupOfRow = groups.ofRow;
    this.rightRows = (int) rightRows;
    int none = groups.count();
    unmatchable.stream().forEach(row -> groupOfRow[row] = none);
    sizes = new int[none + 1];
    for (int row = 0; row < this.rightRows; row++) {
      sizes[groupOfRow[row]]++;
    }
    starts = Groups.startsOf(sizes);
    int[] next = starts.clone();
    rightByGroup = new int[this.rightRows];
    for (int row = 0; row < this.rightRows; row++) {
      rightByGroup[next[groupOfRow[row]]++] = row;
    }
    sizes[none] = 0;
  }

  /** Returns how many matches a row of the left table has. */
  public int countOf(int leftRow) {
    return sizes[groupOfRow[rightRows + leftRow]];
  }

  /** Returns one of the matches of a row of the left table. They are in the right table's order. */
  public int get(int leftRow, int match) {
    return rightByGroup[starts[groupOfRow[rightRows + leftRow]] + match];
  }

  /** Returns the rows of the right table that no row of the left matches. */
  public int[] unmatchedOnTheRight() {
    boolean[] isMatched = new boolean[sizes.length];
    for (int row = rightRows; row < groupOfRow.length; row++) {
      isMatched[groupOfRow[row]] = sizes[groupOfRow[row]] > 0;
    }
    return IntStream.range(0, rightRows).filter(row -> !isMatched[groupOfRow[row]]).toArray();
  }
}
