package dev.sagitta.table.internal.compute;

import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.HashSlots;
import java.util.SplittableRandom;

/**
 * Numbers the distinct {@code long} keys that it is given, in a hash table with open addressing.
 */
final class IdTable {
  private static final int FIRST_BITS = 6;

  // Which keys collide differs from table to table, so that no data can be made to collide.
  private final long multiplier = new SplittableRandom().nextLong() | 1;

  private long[] keys = new long[1 << FIRST_BITS];

  /** One more than the id of each key, so that 0 marks a free slot. */
  private int[] idsPlusOne = new int[keys.length];

  private int shift = Long.SIZE - FIRST_BITS;
  private int size;

  /** Returns the id of a key. A key that is new gets {@code next}. */
  int idOf(long key, int next) {
    int slot = slotOf(key);
    return idsPlusOne[slot] != 0 ? idsPlusOne[slot] - 1 : add(slot, key, next);
  }

  private int slotOf(long key) {
    long mixed = key * multiplier;
    int slot = (int) (((mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L) >>> shift);
    while (keys[slot] != key && idsPlusOne[slot] != 0) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }

  private int add(int slot, long key, int id) {
    keys[slot] = key;
    idsPlusOne[slot] = id + 1;
    if (HashSlots.isCrowded(++size, keys.length)) {
      grow();
    }
    return id;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldIds = idsPlusOne;
    keys = new long[Heap.arrayLength(2L * oldKeys.length, Long.BYTES + Integer.BYTES)];
    idsPlusOne = new int[keys.length];
    shift--;
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldIds[i] != 0) {
        int slot = slotOf(oldKeys[i]);
        keys[slot] = oldKeys[i];
        idsPlusOne[slot] = oldIds[i];
      }
    }
  }
}
