package dev.sagitta.table.internal.compute;

import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.DictionaryBatch;
import dev.sagitta.type.internal.Layouts;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of a dictionary that the rows of some arrays use. Its cost grows with the rows alone.
 */
public final class DictionarySubset {
  /**
   * A table of all keys beats sorting while the dictionary has at most so many values for a row.
   */
  private static final int MAX_TABLE_ENTRIES_PER_ROW = 16;

  private final Dictionary whole;
  private final List<DictionaryBatch> arrays;

  /** The keys that are used, in ascending order. A key's position here is its new key. */
  private final int[] usedKeys;

  /** The new key for each key that is used, or null if it has to be searched for. */
  private final int @Nullable [] newKeys;

  /** Finds the values that some arrays use of a dictionary, which starts with that of each. */
  public DictionarySubset(Dictionary whole, List<DictionaryBatch> arrays) {
    this.whole = whole;
    this.arrays = arrays;
    int[] keys = keysOfRows(arrays);
    if (whole.length() <= (long) MAX_TABLE_ENTRIES_PER_ROW * keys.length) {
      newKeys = new int[whole.length()];
      usedKeys = distinctByTable(keys, newKeys);
    } else {
      newKeys = null;
      usedKeys = distinctBySorting(keys);
    }
  }

  private static int[] keysOfRows(List<DictionaryBatch> arrays) {
    long rows = 0;
    for (DictionaryBatch array : arrays) {
      rows += array.length();
    }
    int[] keys = new int[Heap.arrayLength(rows, Integer.BYTES)];
    int count = 0;
    for (DictionaryBatch array : arrays) {
      for (int row = 0; row < array.length(); row++) {
        if (!array.isMarkedNull(row)) {
          keys[count++] = array.key(row);
        }
      }
    }
    return Arrays.copyOf(keys, count);
  }

  /** Returns the distinct keys in order, and enters the position of each in a table of zeros. */
  private static int[] distinctByTable(int[] keys, int[] table) {
    for (int key : keys) {
      table[key] = 1;
    }
    int count = 0;
    for (int key = 0; key < table.length; key++) {
      if (table[key] != 0) {
        table[key] = count;
        keys[count++] = key;
      }
    }
    return Arrays.copyOf(keys, count);
  }

  private static int[] distinctBySorting(int[] keys) {
    Arrays.sort(keys);
    int count = 0;
    for (int key : keys) {
      if (count == 0 || key != keys[count - 1]) {
        keys[count++] = key;
      }
    }
    return Arrays.copyOf(keys, count);
  }

  /** Returns the number of values that are used. */
  public int size() {
    return usedKeys.length;
  }

  /**
   * Copies the used values into a dictionary of their own, and replaces each array in the list with
   * one that refers to it.
   */
  public Dictionary extract() {
    Dictionary subset = Dictionary.of(DictionaryLookup.values(whole, usedKeys));
    for (int i = 0; i < arrays.size(); i++) {
      DictionaryBatch array = arrays.get(i);
      int width = Layouts.byteWidth(array.type());
      ByteSink keys = new ByteSink(array.length() * width);
      for (int row = 0; row < array.length(); row++) {
        keys.putInteger(array.isMarkedNull(row) ? 0 : newKey(array.key(row)), width);
      }
      arrays.set(i, array.withKeys(keys.toBytes(), subset));
    }
    return subset;
  }

  private int newKey(int key) {
    return newKeys != null ? newKeys[key] : Arrays.binarySearch(usedKeys, key);
  }
}
