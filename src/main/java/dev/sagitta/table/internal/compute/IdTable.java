package dev.sagitta.table.internal.compute;

import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.HashSlots;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Numbers the distinct {@code long} keys that it is given, in a hash table with open addressing.
 */
final class IdTable {
  private static final int FIRST_BITS = 6;

  /** How many more bits of a hash choose a mark than a slot. */
  private static final int MARK_BITS = 3;

  // Which keys collide differs from table to table, so that no data can be made to collide.
  private final long multiplier = new SplittableRandom().nextLong() | 1;

  private long[] keys = new long[1 << FIRST_BITS];

  /** One more than the id of each key, so that 0 marks a free slot. */
  private int[] idsPlusOne = new int[keys.length];

  private int shift = Long.SIZE - FIRST_BITS;
  private int size;

  /**
   * A bit for each longer hash that a key has. It fits the processor's cache, and rules out most
   * absent keys without a branch.
   */
  private long[] marks = {};

  private int[] candidates = {};

  /**
   * Returns the id of a key. A key that is new gets {@code next}, and is kept unless that is
   * negative.
   */
  int idOf(long key, int next) {
    int slot = slotOf(key);
    return idsPlusOne[slot] != 0 ? idsPlusOne[slot] - 1 : next < 0 ? next : add(slot, key, next);
  }

  /**
   * Writes the id of each of some keys, or {@code absent}. No key may be added after this has been
   * called.
   */
  void findAll(long[] wanted, int count, int absent, int[] ids, int at) {
    int markShift = shift - MARK_BITS;
    if (marks.length == 0) {
      marks = new long[keys.length >> (6 - MARK_BITS)];
      for (int slot = 0; slot < keys.length; slot++) {
        long mark = hash(keys[slot]) >>> markShift;
        marks[(int) (mark >>> 6)] |= (idsPlusOne[slot] != 0 ? 1L : 0L) << mark;
      }
    }
    candidates = candidates.length < count ? new int[wanted.length] : candidates;
    int found = 0;
    for (int i = 0; i < count; i++) {
      long mark = hash(wanted[i]) >>> markShift;
      candidates[found] = i;
      found += (int) (marks[(int) (mark >>> 6)] >>> mark) & 1;
    }
    Arrays.fill(ids, at, at + count, absent);
    for (int i = 0; i < found; i++) {
      int id = idsPlusOne[slotOf(wanted[candidates[i]])];
      ids[at + candidates[i]] = id == 0 ? absent : id - 1;
    }
  }

  private long hash(long key) {
    long mixed = key * multiplier;
    return (mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L;
  }

  private int slotOf(long key) {
    int slot = (int) (hash(key) >>> shift);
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
