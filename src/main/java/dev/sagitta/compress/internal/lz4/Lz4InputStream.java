package dev.sagitta.compress.internal.lz4;

import dev.sagitta.error.ArrowException;
import dev.sagitta.internal.memory.ArrayRange;
import dev.sagitta.internal.memory.Heap;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Decompresses LZ4 frames as they arrive. It holds one block at a time, which takes about 8 MB at
 * most. It reads no further than the block that it hands out, so a frame's content size and
 * checksum are verified by the read after its last byte.
 *
 * <p>Bad data makes that read, and every later one, throw an {@link ArrowException}.
 */
public final class Lz4InputStream extends InputStream {
  private final InputStream in;
  private final FrameDecoder frames = new FrameDecoder();
  private @Nullable ArrowException failure;

  /** The next part of the frame, as far as it has arrived. */
  private byte[] part = new byte[1024];

  private int arrived;

  /**
   * The decoded bytes. Those before the position are kept for matches, and those from there to the
   * limit are not read yet.
   */
  private byte[] window = new byte[0];

  private int position;
  private int limit;

  /** Creates a stream of what the frames in {@code in} hold. It never closes {@code in}. */
  public Lz4InputStream(InputStream in) {
    this.in = in;
  }

  @Override
  public int read() throws IOException {
    return fill() ? window[position++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    ArrayRange.check(target, offset, length);
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(length, available());
    System.arraycopy(window, position, target, offset, count);
    position += count;
    return count;
  }

  /** Returns how many bytes are decoded and not yet read. */
  @Override
  public int available() {
    return limit - position;
  }

  /** Decodes until there is a byte to hand out. Returns false if the frames have ended. */
  private boolean fill() throws IOException {
    while (position == limit) {
      if (failure != null) {
        throw failure;
      }
      try {
        if (!receivePart()) {
          frames.checkEnd(arrived);
          return false;
        }
        makeRoom(frames.maxOutput());
        limit += frames.decodePart(part, 0, window, limit, window.length - limit);
        arrived = 0;
      } catch (ArrowException e) {
        failure = e;
      }
    }
    return true;
  }

  /**
   * Reads the next part, or returns false if the input ends first. The buffer grows only as bytes
   * arrive, so a false size in the frame cannot cause a large allocation.
   */
  private boolean receivePart() throws IOException {
    int size = frames.partSize();
    while (arrived < size) {
      if (arrived == part.length) {
        part = Heap.resize(part, Math.min(size, 4 * arrived));
      }
      int count = in.read(part, arrived, Math.min(size, part.length) - arrived);
      if (count < 0) {
        return false;
      }
      arrived += count;
    }
    return true;
  }

  private void makeRoom(int size) {
    if (size <= window.length - limit) {
      return;
    }
    // Room for twice the history means that it need not be moved for every tiny block.
    int history = frames.history();
    int capacity = 2 * history + size;
    byte[] target = capacity <= window.length ? window : Heap.bytes(capacity);
    System.arraycopy(window, limit - history, target, 0, history);
    window = target;
    position = history;
    limit = history;
  }
}
