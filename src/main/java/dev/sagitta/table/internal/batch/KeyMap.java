package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Heap;
import java.util.Arrays;

/**
 * Maps each key of a dictionary to the id of its value in an {@link OrderedMerge}. Consecutive keys
 * whose values are known to be equal share one entry, since a dictionary of runs or nulls may have
 * billions of keys.
 */
final class KeyMap {
  private int[] firstKeys = new int[8];
  private int[] ids = new int[8];
  private int entries;
  private int length;

  /** Returns how many keys are mapped. */
  int length() {
    return length;
  }

  /** Maps the next {@code keys} keys to one id. */
  void append(int keys, int id) {
    if (entries == ids.length) {
      int capacity = Heap.arrayLength(2L * entries, 2 * Integer.BYTES);
      firstKeys = Arrays.copyOf(firstKeys, capacity);
      ids = Arrays.copyOf(ids, capacity);
    }
    firstKeys[entries] = length;
    ids[entries++] = id;
    length += keys;
  }

  int get(int key) {
    int found = entries == length ? key : Arrays.binarySearch(firstKeys, 0, entries, key);
    return ids[found >= 0 ? found : -found - 2];
  }

  void clear() {
    entries = 0;
    length = 0;
  }
}
