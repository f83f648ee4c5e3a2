package dev.sagitta.internal.compute;

import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.array.CopyPlan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The least and the greatest value of the arrays of a column, which are seen one at a time. */
public final class Extremes {
  private final DictionaryRanks ranks = new DictionaryRanks();
  private @Nullable Bound least;
  private @Nullable Bound greatest;

  /** Starts with no values. */
  public Extremes() {}

  /** Takes the rows of the next array into account, and keeps no reference to its buffers. */
  public void add(Array array) {
    Array keys = ranks.sortKeys(array);
    int low = 0;
    while (low < keys.length() && keys.isNull(low)) {
      low += keys.equalRowsFrom(low);
    }
    if (low == keys.length()) {
      return;
    }
    int high = low;
    // A row whose first sort word lies between those of the bounds needs no full comparison.
    boolean hasWords = keys.sortWordCount(low) > 0;
    long lowWord = keys.sortWord(low, 0);
    long highWord = lowWord;
    for (int i = low; i < keys.length(); i += keys.equalRowsFrom(i)) {
      if (keys.isNull(i)) {
        continue;
      }
      long word = keys.sortWord(i, 0);
      if ((!hasWords || word <= lowWord) && compare(keys, i, keys, low) < 0) {
        low = i;
        lowWord = word;
      } else if ((!hasWords || word >= highWord) && compare(keys, i, keys, high) > 0) {
        high = i;
        highWord = word;
      }
    }
    if (least == null || compare(keys, low, least.key, 0) < 0) {
      least = new Bound(array, keys, low);
    }
    if (greatest == null || compare(keys, high, greatest.key, 0) > 0) {
      greatest = new Bound(array, keys, high);
    }
  }

  private static int compare(Array left, int i, Array right, int j) {
    return Order.compare(left, i, right, j, Order.By.JAVA_VALUE);
  }

  /**
   * Returns the least and the greatest value as arrays of one row each, or none if all were null.
   */
  public List<Array> bounds() {
    return least == null || greatest == null ? List.of() : List.of(least.value, greatest.value);
  }

  /** A copy of one row and its sort key. A slice would keep the row's whole message in memory. */
  private static final class Bound {
    final Array value;
    final Array key;

    Bound(Array values, Array keys, int row) {
      value = values.gather(new Array[] {values}, CopyPlan.of(row, 1));
      key = keys.gather(new Array[] {keys}, CopyPlan.of(row, 1));
    }
  }
}
