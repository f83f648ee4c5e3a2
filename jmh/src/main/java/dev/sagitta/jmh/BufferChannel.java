package dev.sagitta.jmh;

import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** Lets arrow-java, which reads only channels and streams, read a buffer with a single copy. */
final class BufferChannel implements SeekableByteChannel {
  private final ByteBuffer source;

  BufferChannel(ByteBuffer source) {
    this.source = source.slice();
  }

  @Override
  public int read(ByteBuffer target) {
    if (!source.hasRemaining()) {
      return -1;
    }
    int count = Math.min(source.remaining(), target.remaining());
    target.put(source.slice(source.position(), count));
    source.position(source.position() + count);
    return count;
  }

  @Override
  public long position() {
    return source.position();
  }

  @Override
  public SeekableByteChannel position(long position) {
    source.position(Math.toIntExact(position));
    return this;
  }

  @Override
  public long size() {
    return source.limit();
  }

  @Override
  public int write(ByteBuffer bytes) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void close() {}
}
