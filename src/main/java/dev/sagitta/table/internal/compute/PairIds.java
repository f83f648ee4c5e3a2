package dev.sagitta.table.internal.compute;

import java.util.Arrays;

/**
 * Numbers the distinct pairs of a group and a value's id, in the order in which they first appear.
 */
final class PairIds {
  private final int groups;
  private final int mostDirectSlots;

  /** One more than the id of each pair whose value has a low id. Those need no hashing. */
  private int[] direct = {};

  private final IdTable others = new IdTable();
  private int count;

  PairIds(int groups, int rows) {
    this.groups = groups;
    this.mostDirectSlots = Math.min(rows, 1 << 20);
  }

  int count() {
    return count;
  }

  /**
   * Replaces the group of each of some rows with the id of its pair. The ids of their values are
   * below {@code values}.
   */
  void assign(int[] groupOfRow, int firstRow, int[] valueOfRow, int rows, int values) {
    int directValues = Math.min(values, mostDirectSlots / groups);
    if (directValues * groups > direct.length) {
      direct = Arrays.copyOf(direct, Math.min(2 * directValues, mostDirectSlots / groups) * groups);
    }
    for (int i = 0; i < rows; i++) {
      long pair = (long) valueOfRow[i] * groups + groupOfRow[firstRow + i];
      int id;
      if (pair < direct.length) {
        if (direct[(int) pair] == 0) {
          direct[(int) pair] = ++count;
        }
        id = direct[(int) pair] - 1;
      } else {
        id = others.idOf(pair, count);
        count += id == count ? 1 : 0;
      }
      groupOfRow[firstRow + i] = id;
    }
  }
}
