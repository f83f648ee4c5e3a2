package dev.sagitta.ipc;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.BitSet;

/** A channel over an array that notes which bytes are read, as one over range requests pays for. */
public final class CountingChannel implements SeekableByteChannel {
  final BitSet touched;
  long bytesRead;
  int requests;
  int failingRequest = -1;

  private final byte[] bytes;
  private int position;
  private boolean open = true;

  public CountingChannel(byte[] bytes) {
    this.bytes = bytes;
    this.touched = new BitSet(bytes.length);
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    if (requests++ == failingRequest) {
      throw new IOException("503 Slow Down");
    }
    int count = Math.min(target.remaining(), bytes.length - position);
    target.put(bytes, position, count);
    touched.set(position, position + count);
    position += count;
    bytesRead += count;
    return count == 0 ? -1 : count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long next) {
    position = Math.toIntExact(next);
    return this;
  }

  @Override
  public long size() {
    return bytes.length;
  }

  @Override
  public int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public void close() {
    open = false;
  }
}
