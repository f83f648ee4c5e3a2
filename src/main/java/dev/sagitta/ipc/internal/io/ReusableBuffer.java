package dev.sagitta.ipc.internal.io;

import dev.sagitta.internal.memory.Heap;
import java.nio.ByteBuffer;

/**
 * Memory that is filled again for each batch, and replaced when a batch needs more. It is on the
 * heap: direct memory would pile up from reader to reader, as only a garbage collection frees it
 * and allocating it causes none.
 */
public final class ReusableBuffer {
  private static final byte[] NOTHING = {};

  private byte[] memory = NOTHING;
  private int used;

  /** Starts with no memory. */
  public ReusableBuffer() {}

  /** Returns a buffer with {@code size} bytes remaining from position 0, which hold anything. */
  public ByteBuffer take(int size) {
    if (size > memory.length) {
      memory = NOTHING; // The collector may need the old memory to make room for the new.
      // A little to spare keeps batches of nearly equal size from each needing new memory.
      memory = Heap.bytes(Math.min(size + size / 16L, Heap.MAX_ARRAY_LENGTH));
    }
    used = Math.max(used, size);
    return ByteBuffer.wrap(memory, 0, size);
  }

  /** Returns the size of the memory that is held. */
  public int capacity() {
    return memory.length;
  }

  /** Returns the most that was taken since the last call. */
  public int takeUsage() {
    int most = used;
    used = 0;
    return most;
  }
}
