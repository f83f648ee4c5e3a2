package dev.sagitta.table.internal.compute;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.CopyPlan;
import dev.sagitta.table.internal.batch.DecimalBatch;
import dev.sagitta.table.internal.batch.DictionaryBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.batch.Order;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The least and the greatest value of the arrays of a column, which are seen one at a time. */
public final class Extremes {
  // Each is a copy of one row, since a slice would keep the row's whole message in memory.
  private @Nullable BaseBatch least;
  private @Nullable BaseBatch greatest;

  private @Nullable RankedExtremes ranked;

  /** Starts with no values. */
  public Extremes() {}

  /** Takes the rows of the next array into account, and keeps no reference to its buffers. */
  public void add(BaseBatch array) {
    if (DictionaryRanks.appliesTo(array)) {
      ranked = ranked == null ? new RankedExtremes(array) : ranked;
      ranked.add(array);
      return;
    }
    if (array instanceof DictionaryBatch encoded
        && encoded.dictionaryValues().length() < array.length() / 4) {
      addAny(oneRowForEachKey(encoded));
    } else if (!(NumberBlock.hasOneSortWord(array) || array instanceof DecimalBatch)
        || !addNumbers(array)) {
      addAny(array);
    }
  }

  private static BaseBatch oneRowForEachKey(DictionaryBatch encoded) {
    boolean[] seen = new boolean[encoded.dictionaryValues().length()];
    CopyPlan firstRows = new CopyPlan();
    NumberBlock block = new NumberBlock(encoded.length());
    for (int first = 0, rows; first < encoded.length(); first += rows) {
      rows = Math.min(encoded.length() - first, NumberBlock.SIZE);
      block.load(encoded.indices(), first, rows);
      for (int i = 0; i < rows; i++) {
        long key = block.values[i];
        if ((key < 0 || key >= seen.length || !seen[(int) key])
            && !encoded.isMarkedNull(first + i)) {
          seen[encoded.key(first + i)] = true;
          firstRows.add(0, first + i, 1);
        }
      }
    }
    return encoded.gather(new BaseBatch[] {encoded}, firstRows);
  }

  /** Returns false, having kept nothing, if a decimal has too many digits for a block. */
  private boolean addNumbers(BaseBatch batch) {
    NumberBlock block = new NumberBlock(batch.length());
    long[] words = block.values;
    int low = -1;
    int high = -1;
    long lowWord = 0;
    long highWord = 0;
    for (int first = 0, rows; first < batch.length(); first += rows) {
      rows = Math.min(batch.length() - first, NumberBlock.SIZE);
      block.loadNulls(batch, first, rows);
      if (block.nullCount() == rows) {
        continue;
      }
      if (NumberBlock.hasOneSortWord(batch)) {
        block.loadSortWords(batch, first, rows);
      } else {
        block.load(batch, first, rows);
        block.fillNulls(0);
        if (block.hasTooWide(rows)) {
          return false;
        }
      }
      if (low < 0) {
        int row = 0;
        while (block.isNull(row)) {
          row++;
        }
        low = first + row;
        high = low;
        lowWord = words[row];
        highWord = lowWord;
      }
      block.fillNulls(lowWord);
      if (areWithin(words, rows, lowWord, highWord)) {
        continue;
      }
      for (int i = 0; i < rows; i++) {
        if (words[i] < lowWord) {
          lowWord = words[i];
          low = first + i;
        } else if (words[i] > highWord) {
          highWord = words[i];
          high = first + i;
        }
      }
    }
    if (low >= 0) {
      keep(batch, low, high);
    }
    return true;
  }

  /**
   * Rules out most blocks with no branch, several words to an instruction. A word that lies outside
   * leaves one of its differences negative, even if the other overflows.
   */
  private static boolean areWithin(long[] words, int count, long low, long high) {
    long signs = 0;
    for (int i = 0; i < count; i++) {
      signs |= (words[i] - low) | (high - words[i]);
    }
    return signs >= 0;
  }

  private void addAny(BaseBatch array) {
    int low = 0;
    while (low < array.length() && array.isNull(low)) {
      low += array.equalRowsFrom(low);
    }
    if (low == array.length()) {
      return;
    }
    int high = low;
    // A row whose first sort word lies between those of the bounds needs no full comparison.
    boolean hasWords = array.sortWordCount(low) > 0;
    long lowWord = array.sortWord(low, 0);
    long highWord = lowWord;
    for (int i = low; i < array.length(); i += array.equalRowsFrom(i)) {
      if (array.isNull(i)) {
        continue;
      }
      long word = array.sortWord(i, 0);
      if ((!hasWords || word <= lowWord) && compare(array, i, array, low) < 0) {
        low = i;
        lowWord = word;
      } else if ((!hasWords || word >= highWord) && compare(array, i, array, high) > 0) {
        high = i;
        highWord = word;
      }
    }
    keep(array, low, high);
  }

  private void keep(BaseBatch array, int low, int high) {
    if (least == null || compare(array, low, least, 0) < 0) {
      least = copy(array, low);
    }
    if (greatest == null || compare(array, high, greatest, 0) > 0) {
      greatest = copy(array, high);
    }
  }

  private static int compare(BaseBatch left, int i, BaseBatch right, int j) {
    return Order.compare(left, i, right, j, Order.By.JAVA_VALUE);
  }

  /**
   * Returns the least and the greatest value as arrays of one row each, or none if all were null.
   */
  public List<BaseBatch> bounds() {
    if (ranked != null) {
      return ranked.bounds();
    }
    return least == null || greatest == null ? List.of() : List.of(least, greatest);
  }

  /** Returns the least value for 0 and the greatest for 1, or null if there is none. */
  public @Nullable Object bound(int which) {
    List<BaseBatch> bounds = bounds();
    return bounds.isEmpty() ? null : bounds.get(which).get(0);
  }

  private static BaseBatch copy(BaseBatch array, int row) {
    return array.gather(new BaseBatch[] {array}, CopyPlan.of(row, 1));
  }
}
