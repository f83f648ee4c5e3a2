package dev.sagitta.ipc.internal.io;

import dev.sagitta.internal.memory.Heap;
import java.nio.Buffer;
import java.nio.ByteBuffer;

/** Memory that is filled again for each batch, and replaced when a batch needs more. */
public final class ReusableBuffer {
  /** Below this size, memory off the heap costs more to allocate and to free than it saves. */
  private static final int MIN_DIRECT_BYTES = 1 << 16;

  private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

  private boolean prefersDirect;
  private ByteBuffer memory = NOTHING;
  private int used;

  /**
   * Starts with no memory. A file channel fills direct memory with one copy fewer, but streams and
   * codecs need an array.
   */
  public ReusableBuffer(boolean prefersDirect) {
    this.prefersDirect = prefersDirect;
  }

  /** Keeps all memory that is taken from now on in an array. */
  void stayOnHeap() {
    prefersDirect = false;
  }

  /** Returns a buffer with {@code size} bytes remaining from position 0, which hold anything. */
  public ByteBuffer take(int size) {
    if (size > memory.capacity()) {
      memory = NOTHING; // The collector may need the old memory to make room for the new.
      // A little to spare keeps batches of nearly equal size from each needing new memory.
      memory = allocate((int) Math.min(size + size / 16L, Heap.MAX_ARRAY_LENGTH));
    }
    used = Math.max(used, size);
    ByteBuffer taken = memory.duplicate();
    ((Buffer) taken).limit(size); // Android API 26 has this method only on Buffer.
    return taken;
  }

  private ByteBuffer allocate(int size) {
    if (prefersDirect && size >= MIN_DIRECT_BYTES) {
      try {
        return ByteBuffer.allocateDirect(size);
      } catch (OutOfMemoryError e) {
        // Direct memory has a limit of its own, and the heap may still have room.
      }
    }
    return ByteBuffer.wrap(Heap.bytes(size));
  }

  /** Returns the size of the memory that is held. */
  public int capacity() {
    return memory.capacity();
  }

  /** Returns the most that was taken since the last call. */
  public int takeUsage() {
    int most = used;
    used = 0;
    return most;
  }
}
