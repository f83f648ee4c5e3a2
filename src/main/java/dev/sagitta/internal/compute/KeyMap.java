package dev.sagitta.internal.compute;

import dev.sagitta.internal.memory.Heap;
import java.util.Arrays;

/**
 * Maps each key of a dictionary to a number. Consecutive keys whose values are equal by their
 * layout share one entry, since a dictionary of runs or nulls may have billions of them.
 */
final class KeyMap {
  private int[] firstKeys = new int[8];
  private int[] numbers = new int[8];
  private int entries;
  private int length;

  /** Returns how many keys are mapped. */
  int length() {
    return length;
  }

  /** Maps the next {@code keys} keys to a number. */
  void append(int keys, int number) {
    if (entries == numbers.length) {
      int capacity = Heap.arrayLength(2L * entries, 2 * Integer.BYTES);
      firstKeys = Arrays.copyOf(firstKeys, capacity);
      numbers = Arrays.copyOf(numbers, capacity);
    }
    firstKeys[entries] = length;
    numbers[entries++] = number;
    length += keys;
  }

  int get(int key) {
    int found = entries == length ? key : Arrays.binarySearch(firstKeys, 0, entries, key);
    return numbers[found >= 0 ? found : -found - 2];
  }

  void clear() {
    entries = 0;
    length = 0;
  }
}
