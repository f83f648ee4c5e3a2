package dev.sagitta.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** An output stream into memory that can run out of room, and notes whether it was closed. */
public final class Spout extends OutputStream {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private int failAt = Integer.MAX_VALUE;
  private boolean closed;

  /** Makes the write that passes this size fail with "no space left". Later ones would succeed. */
  public Spout failingOnceAt(int size) {
    failAt = size;
    return this;
  }

  public byte[] bytes() {
    return bytes.toByteArray();
  }

  public boolean isClosed() {
    return closed;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value});
  }

  @Override
  public void write(byte[] source, int from, int count) throws IOException {
    int fitting = Math.min(count, failAt - bytes.size());
    bytes.write(source, from, fitting);
    if (fitting < count) {
      failAt = Integer.MAX_VALUE;
      throw new IOException("no space left");
    }
  }

  @Override
  public void close() {
    closed = true;
  }
}
