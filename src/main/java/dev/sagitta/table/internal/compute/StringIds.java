package dev.sagitta.table.internal.compute;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.HashSlots;
import dev.sagitta.table.internal.batch.ValueHash;
import java.util.Arrays;

/** Finds the ids of byte strings. It copies none, but notes where the first of each is stored. */
final class StringIds {
  private final HashSlots slots = new HashSlots();

  // For each id, the buffer of its string, and its start and size in the halves of a long.
  private Bytes[] buffers = {};
  private long[] ranges = {};

  /** Returns the id of a string with this hash. A string that is new gets {@code next}. */
  int idOf(int hash, Bytes buffer, int start, int size, int next) {
    int slot = slots.first(hash);
    for (; slots.id(slot) != HashSlots.FREE; slot = slots.next(slot, hash)) {
      if (isEqual(slots.id(slot), buffer, start, size)) {
        return slots.id(slot);
      }
    }
    if (next >= ranges.length) {
      int capacity = Heap.arrayLength(next + next / 2L + 8, Long.BYTES + Integer.BYTES);
      buffers = Arrays.copyOf(buffers, capacity);
      ranges = Arrays.copyOf(ranges, capacity);
    }
    buffers[next] = buffer;
    ranges[next] = ((long) start << Integer.SIZE) | size;
    slots.put(slot, hash, next);
    return next;
  }

  private boolean isEqual(int id, Bytes buffer, int start, int size) {
    Bytes known = buffers[id];
    int knownStart = (int) (ranges[id] >> Integer.SIZE);
    boolean equal = (int) ranges[id] == size;
    for (int at = 0; equal && at < size; at += Long.BYTES) {
      equal =
          ValueHash.word(known, knownStart + at, size - at)
              == ValueHash.word(buffer, start + at, size - at);
    }
    return equal;
  }
}
