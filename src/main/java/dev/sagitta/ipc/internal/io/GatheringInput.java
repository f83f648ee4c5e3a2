package dev.sagitta.ipc.internal.io;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An input that gathers a requested number of bytes as they arrive. Memory grows with the bytes
 * that have really arrived, so a false length in the data cannot exhaust the heap.
 */
public abstract class GatheringInput extends Input {
  private static final int FIRST_EAGER_SIZE = 1 << 16;
  private static final int MAX_PART_BYTES = 1 << 30;
  private static final byte[] NOTHING = {};

  private final List<Source> parts = new ArrayList<>();
  private byte[] array = NOTHING;
  private int filled;
  private long gathered;

  /**
   * The largest array that is allocated before its bytes arrive. It grows as large pieces do
   * arrive.
   */
  private long maxEagerSize = FIRST_EAGER_SIZE;

  private boolean ended;

  /** Starts with no bytes at hand. */
  protected GatheringInput() {
    super(Source.EMPTY);
  }

  /**
   * Returns how many more bytes are known to be available, which makes them safe to allocate for.
   */
  long availableBytes() {
    return 0;
  }

  @Override
  public final @Nullable Source seekable() {
    return null;
  }

  @Override
  final void gatherInto(ReusableBuffer memory, long count) {
    // A size far beyond any so far may be false, so that memory grows only as the bytes arrive.
    if (gathered == 0 && count <= Math.min(maxEagerSize, MAX_PART_BYTES)) {
      array = memory.take((int) count).array();
    }
  }

  @Override
  final boolean gather(long count) {
    while (gathered < count && !ended) {
      if (filled == array.length) {
        grow(count - gathered);
      }
      int received =
          receive(array, filled, (int) Math.min(array.length - filled, count - gathered));
      if (received == 0) {
        return false;
      }
      ended = received < 0;
      filled += Math.max(received, 0);
      gathered += Math.max(received, 0);
    }
    return true;
  }

  private void grow(long missing) {
    if (filled == MAX_PART_BYTES) {
      parts.add(takeArray());
    }
    long size = Math.min(filled + missing, MAX_PART_BYTES);
    if (size > maxEagerSize) {
      maxEagerSize = Math.max(maxEagerSize, filled + availableBytes());
    }
    // Sizes are the target divided by powers of 4, so the last step copies only a quarter of it.
    while (size > Math.max(maxEagerSize, 4 * gathered + 3)) {
      size = (size + 3) / 4;
    }
    array = Heap.resize(array, size);
  }

  @Override
  final Source takeGathered(long count) {
    gather(count);
    Source piece = takeArray();
    if (!parts.isEmpty()) {
      parts.add(piece);
      piece = JoinedSource.of(parts);
      parts.clear();
    }
    maxEagerSize = Math.max(maxEagerSize, 2 * gathered);
    gathered = 0;
    return piece;
  }

  private Source takeArray() {
    Source taken = Source.of(Bytes.of(array).slice(0, filled));
    array = NOTHING;
    filled = 0;
    return taken;
  }
}
