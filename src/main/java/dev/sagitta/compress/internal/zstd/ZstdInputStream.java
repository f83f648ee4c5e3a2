package dev.sagitta.compress.internal.zstd;

import dev.sagitta.error.ArrowException;
import dev.sagitta.internal.memory.ArrayRange;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Decompresses a stream of Zstandard frames, a block at a time. Its memory grows with the bytes
 * that are decoded, not with the sizes that a frame declares, up to about one and a half times the
 * history that it keeps.
 *
 * <p>Bad data makes that read, and every later one, throw an {@link ArrowException}. Closing this
 * stream leaves the underlying one open.
 */
public final class ZstdInputStream extends InputStream {
  private final InputStream in;
  private final Window window;
  private final FrameDecoder frames;

  /** The next part of the input, which starts at {@link BackwardBits#MARGIN}. */
  private byte[] part = new byte[0];

  private int received;

  /** The number of bytes at the window's end that the caller has not read. */
  private int unread;

  private @Nullable ArrowException failure;

  /**
   * Creates a stream that keeps at most {@code maxWindowBytes} of history. A frame may declare a
   * larger window: only a match that reaches further back than the limit is refused.
   *
   * @throws IllegalArgumentException if {@code maxWindowBytes} is negative
   */
  public ZstdInputStream(InputStream in, long maxWindowBytes) {
    if (maxWindowBytes < 0) {
      throw new IllegalArgumentException("maxWindowBytes is negative: " + maxWindowBytes);
    }
    this.in = in;
    window = Window.sliding(maxWindowBytes);
    frames = new FrameDecoder(window);
  }

  @Override
  public int read() throws IOException {
    return decodeMore() ? window.bytes[window.position - unread--] & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    ArrayRange.check(target, offset, length);
    if (length == 0) {
      return 0;
    }
    if (!decodeMore()) {
      return -1;
    }
    int count = Math.min(length, unread);
    System.arraycopy(window.bytes, window.position - unread, target, offset, count);
    unread -= count;
    return count;
  }

  /** Returns the number of bytes that are decoded and not yet read. */
  @Override
  public int available() {
    return failure == null ? unread : 0;
  }

  /** Makes sure that there are unread bytes, or returns false at the end of the input. */
  private boolean decodeMore() throws IOException {
    if (failure != null) {
      throw failure;
    }
    try {
      // A caller that knows where its data ends reads no further, so the checksum is verified
      // before the last bytes are handed out.
      while (unread == 0 || frames.awaitsChecksum()) {
        if (!receive(frames.partSize())) {
          frames.checkEnd(received);
          return false;
        }
        received = 0;
        unread += frames.decodePart(part, BackwardBits.MARGIN);
      }
      return true;
    } catch (ArrowException e) {
      failure = e;
      throw e;
    }
  }

  private boolean receive(int size) throws IOException {
    if (part.length < BackwardBits.MARGIN + size) {
      part = new byte[BackwardBits.MARGIN + Math.min(2 * size, Format.MAX_BLOCK_SIZE)];
    }
    while (received < size) {
      int count = in.read(part, BackwardBits.MARGIN + received, size - received);
      if (count < 0) {
        return false;
      }
      received += count;
    }
    return true;
  }
}
