package dev.sagitta.ipc.io;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Gathers a declared number of bytes as they arrive. Memory grows with what has really come, so a
 * false length costs nothing; once large pieces have proved true, the next is allocated at once.
 */
public final class Collector {
  private static final int FIRST_GUESS = 1 << 16;
  private static final int MAX_PART = 1 << 30;
  private static final byte[] NOTHING = {};

  private final List<Source> parts = new ArrayList<>();
  private byte[] array = NOTHING;
  private int filled;
  private long collected;
  private long trusted = FIRST_GUESS;

  /** Returns how many bytes have been gathered since the last {@link #take}. */
  public long size() {
    return collected;
  }

  /** Tells whether a piece of this size would have to grow in steps. */
  boolean doubts(long total) {
    return total > trusted;
  }

  /** Notes that this many bytes are known to be on their way. */
  public void trust(long bytes) {
    trusted = Math.max(trusted, bytes);
  }

  /** Moves bytes from {@code chunk} towards a piece of {@code total}, and returns how many. */
  public int add(Bytes chunk, int from, long total) {
    int count = Math.min(room(total), chunk.length() - from);
    chunk.copyTo(from, count, array, filled);
    advance(count);
    return count;
  }

  /**
   * Reads once towards a piece of {@code total} bytes, and returns false if the stream has ended.
   */
  boolean read(InputStream in, long total, int step) throws IOException {
    int wanted = Math.min(room(total), step);
    int count = in.read(array, filled, wanted);
    if (count == 0) {
      // A stream must not answer 0, but some do. Asking for one byte blocks instead of spinning.
      int single = in.read();
      array[filled] = (byte) single;
      count = single < 0 ? -1 : 1;
    }
    advance(Math.max(count, 0));
    return count > 0;
  }

  /** Returns what has been gathered, and starts afresh. */
  public Source take() {
    Source piece = Source.of(Bytes.of(array).slice(0, filled));
    if (!parts.isEmpty()) {
      parts.add(piece);
      piece = JoinedSource.of(parts);
      parts.clear();
    }
    trust(2 * collected);
    array = NOTHING;
    filled = 0;
    collected = 0;
    return piece;
  }

  private void advance(int count) {
    filled += count;
    collected += count;
  }

  private int room(long total) {
    if (filled == MAX_PART) {
      parts.add(Source.of(Bytes.of(array)));
      array = NOTHING;
      filled = 0;
    }
    if (filled == array.length) {
      long size = Math.min(filled + total - collected, MAX_PART);
      // Shrinking by whole factors makes the last step, the costly one, start from a quarter.
      while (size > Math.max(trusted, 4 * collected + 3)) {
        size = (size + 3) / 4;
      }
      array = Heap.resize(array, size);
    }
    return array.length - filled;
  }
}
