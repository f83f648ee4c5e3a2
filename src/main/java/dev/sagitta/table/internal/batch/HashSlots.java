package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Heap;

/**
 * A hash table from the hashes of values to their numbers, in 11 to 22 bytes for each. The caller
 * keeps the values, and tells apart those with one hash:
 *
 * <pre>{@code
 * int slot = slots.first(hash);
 * while (slots.id(slot) != FREE && !isEqual(slots.id(slot), value)) {
 *   slot = slots.next(slot, hash);
 * }
 * }</pre>
 */
public final class HashSlots {
  /** The number in a slot that holds no value. */
  public static final int FREE = -1;

  private static final int FIRST_BITS = 4;

  /** A hash in the upper half, and one more than its value's number in the lower. */
  private long[] slots = new long[1 << FIRST_BITS];

  private int shift = Integer.SIZE - FIRST_BITS;
  private int size;

  /** Returns the first slot that has this hash, or else the free slot where it belongs. */
  public int first(int hash) {
    return from(hash >>> shift, hash);
  }

  /** Does what {@link #first} does, for the slots after one whose value was another. */
  public int next(int slot, int hash) {
    return from((slot + 1) & (slots.length - 1), hash);
  }

  private int from(int start, int hash) {
    long[] table = slots;
    int slot = start;
    while ((int) (table[slot] >> Integer.SIZE) != hash && table[slot] != 0) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  /** Returns the number of the value in a slot, or {@link #FREE}. */
  public int id(int slot) {
    return (int) slots[slot] - 1;
  }

  /** Fills a free slot. That may move all values to other slots. */
  public void put(int slot, int hash, int id) {
    slots[slot] = ((long) hash << Integer.SIZE) | (id + 1);
    if (isCrowded(++size, slots.length)) {
      grow();
    }
  }

  /** Tells whether a table must grow. A small one is kept emptier, which spares second tries. */
  public static boolean isCrowded(int size, int slots) {
    return size > (slots <= 1 << 13 ? slots >> 3 : slots - (slots >> 2));
  }

  private void grow() {
    long[] old = slots;
    slots = new long[Heap.arrayLength(2L * old.length, Long.BYTES)];
    shift--;
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >> Integer.SIZE) >>> shift;
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
      }
    }
  }
}
