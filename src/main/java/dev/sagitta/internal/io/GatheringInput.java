package dev.sagitta.internal.io;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An input that gathers a declared number of bytes as they arrive. Memory grows with what has
 * really come, so a false length costs nothing; once large pieces have proved true, the next is
 * allocated at once.
 */
public abstract class GatheringInput extends Input {
  private static final int FIRST_GUESS = 1 << 16;
  private static final int MAX_PART = 1 << 30;
  private static final byte[] NOTHING = {};

  private final List<Source> parts = new ArrayList<>();
  private byte[] array = NOTHING;
  private int filled;
  private long collected;
  private long trusted = FIRST_GUESS;
  private boolean ended;

  /** Starts with no bytes at hand. */
  protected GatheringInput() {
    super(Source.EMPTY);
  }

  /** Returns how many bytes are known to be on their way. */
  long expected() {
    return 0;
  }

  @Override
  public final @Nullable Source seekable() {
    return null;
  }

  @Override
  final boolean gather(long count) {
    while (collected < count && !ended) {
      if (filled == array.length) {
        grow(count - collected);
      }
      int received = receive(array, filled, array.length - filled);
      if (received == 0) {
        return false;
      }
      ended = received < 0;
      filled += Math.max(received, 0);
      collected += Math.max(received, 0);
    }
    return true;
  }

  private void grow(long missing) {
    if (filled == MAX_PART) {
      parts.add(takeArray());
    }
    long size = Math.min(filled + missing, MAX_PART);
    if (size > trusted) {
      trusted = Math.max(trusted, filled + expected());
    }
    // Shrinking by whole factors makes the last step, the costly one, start from a quarter.
    while (size > Math.max(trusted, 4 * collected + 3)) {
      size = (size + 3) / 4;
    }
    array = Heap.resize(array, size);
  }

  @Override
  final Source bring(long count) {
    gather(count);
    Source piece = takeArray();
    if (!parts.isEmpty()) {
      parts.add(piece);
      piece = JoinedSource.of(parts);
      parts.clear();
    }
    trusted = Math.max(trusted, 2 * collected);
    collected = 0;
    return piece;
  }

  private Source takeArray() {
    Source taken = Source.of(Bytes.of(array).slice(0, filled));
    array = NOTHING;
    filled = 0;
    return taken;
  }
}
