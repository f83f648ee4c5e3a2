package dev.sagitta.table.internal.compute;

import static dev.sagitta.table.internal.batch.HashSlots.FREE;

import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.table.internal.batch.HashSlots;
import dev.sagitta.table.internal.batch.TextBlock;
import dev.sagitta.table.internal.batch.ValueHash;
import java.util.Arrays;

/**
 * Finds the ids of byte strings, a block at a time. Each step goes through the whole block in a
 * short loop, so that the processor waits for many cache misses at once.
 */
final class StringIds {
  /**
   * Strings are hashed and compared this many bytes at a time, so that most need one or two steps.
   */
  private static final int STEP = 2 * Long.BYTES;

  /** For each count of bytes that are left, the masks of those in the two words of a step. */
  private static final long[] MASKS = new long[2 * (STEP + 1)];

  static {
    for (int left = 1; left <= STEP; left++) {
      MASKS[2 * left] = -1L >>> (Byte.SIZE * Math.max(Long.BYTES - left, 0));
      MASKS[2 * left + 1] = left > Long.BYTES ? MASKS[2 * (left - Long.BYTES)] : 0;
    }
  }

  private final ValueHash hasher;

  /** The position in {@link #strings} for each hash. */
  private final HashSlots slots = new HashSlots();

  /** Each distinct string: a word of its id and size, and then its bytes, padded with zeros. */
  private long[] strings = {};

  private int used;
  private int[] hashes = {};
  private int[] found = {};

  StringIds(ValueHash hasher) {
    this.hasher = hasher;
  }

  /**
   * Writes the id of each string of a block, or -1 where it may be new, for {@link #idOf} to tell.
   */
  void findKnown(TextBlock block, int count, int[] ids, int at) {
    if (hashes.length < count) {
      hashes = new int[block.starts.length];
      found = new int[block.starts.length];
    }
    byte[] bytes = block.bytes;
    int[] starts = block.starts;
    for (int i = 0; i < count; i++) {
      hashes[i] = hash(bytes, starts[i], starts[i + 1]);
    }
    for (int i = 0; i < count; i++) {
      found[i] = slots.id(slots.first(hashes[i]));
    }
    for (int i = 0; i < count; i++) {
      ids[at + i] = found[i] == FREE ? -1 : idAt(found[i]);
    }
    for (int i = 0; i < count; i++) {
      if (found[i] != FREE && !isEqual(found[i], bytes, starts[i], starts[i + 1])) {
        ids[at + i] = -1;
      }
    }
  }

  /**
   * Returns the id of a string of the block that was last given to {@link #findKnown}. A new one
   * gets {@code next}, and is kept unless that is negative.
   */
  int idOf(TextBlock block, int row, int next) {
    int start = block.starts[row];
    int end = block.starts[row + 1];
    int slot = slots.first(hashes[row]);
    for (; slots.id(slot) != FREE; slot = slots.next(slot, hashes[row])) {
      if (isEqual(slots.id(slot), block.bytes, start, end)) {
        return idAt(slots.id(slot));
      }
    }
    if (next >= 0) {
      slots.put(slot, hashes[row], used);
      append(block.bytes, start, end, next);
    }
    return next;
  }

  private int idAt(int position) {
    return (int) (strings[position] >> Integer.SIZE);
  }

  private void append(byte[] bytes, int start, int end, int id) {
    long needed = used + 3L + (end - start) / Long.BYTES;
    if (needed > strings.length) {
      strings = Arrays.copyOf(strings, Heap.arrayLength(needed + needed / 2, Long.BYTES));
    }
    strings[used++] = ((long) id << Integer.SIZE) | (end - start);
    for (int at = start; at < end; at += STEP) {
      strings[used++] = word(bytes, at, end, 0);
      strings[used++] = word(bytes, at, end, 1);
    }
  }

  private int hash(byte[] bytes, int start, int end) {
    long hash = hasher.start(end - start);
    int at = start;
    do {
      hash = hasher.mix(hasher.mix(hash, word(bytes, at, end, 0)), word(bytes, at, end, 1));
      at += STEP;
    } while (at < end);
    return ValueHash.finish(hash);
  }

  private boolean isEqual(int position, byte[] bytes, int start, int end) {
    long[] known = strings;
    long difference = (int) known[position] ^ (end - start);
    for (int at = start, word = position + 1; difference == 0 && at < end; word += 2) {
      difference =
          (known[word] ^ word(bytes, at, end, 0)) | (known[word + 1] ^ word(bytes, at, end, 1));
      at += STEP;
    }
    return difference == 0;
  }

  /** Returns the first or the second word of a step, with zeros past the end of the string. */
  private static long word(byte[] bytes, int at, int end, int which) {
    return LittleEndian.getLong(bytes, at + which * Long.BYTES)
        & MASKS[2 * Math.min(end - at, STEP) + which];
  }
}
