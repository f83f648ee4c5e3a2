package dev.sagitta.testing;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.IntSupplier;

/** A stream that gives its bytes in short reads, and notes how it is used. */
public final class Trickle extends InputStream {
  private final byte[] bytes;
  private final IntSupplier sizes;
  private int position;
  private int failAt = Integer.MAX_VALUE;
  private boolean closed;

  /** Takes what tells the most that each read gives. */
  public Trickle(byte[] bytes, IntSupplier sizes) {
    this.bytes = bytes;
    this.sizes = sizes;
  }

  /** Gives as much as each read asks for. */
  public Trickle(byte[] bytes) {
    this(bytes, () -> Integer.MAX_VALUE);
  }

  /** Makes a read at this position fail with "connection reset". */
  public Trickle failingAt(int at) {
    failAt = at;
    return this;
  }

  public int position() {
    return position;
  }

  public boolean isClosed() {
    return closed;
  }

  @Override
  public int read() throws IOException {
    failIfDue();
    return position < bytes.length ? bytes[position++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int at, int wanted) throws IOException {
    failIfDue();
    int count =
        Math.min(Math.min(wanted, sizes.getAsInt()), Math.min(failAt, bytes.length) - position);
    System.arraycopy(bytes, position, target, at, count);
    position += count;
    return count == 0 && position == bytes.length ? -1 : count;
  }

  private void failIfDue() throws IOException {
    if (position == failAt) {
      throw new IOException("connection reset");
    }
  }

  @Override
  public void close() {
    closed = true;
  }
}
