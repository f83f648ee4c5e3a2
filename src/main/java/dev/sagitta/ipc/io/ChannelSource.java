package dev.sagitta.ipc.io;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;

/** A seekable channel, copied to the heap as it is read, and never further than was asked for. */
public final class ChannelSource extends Source {
  /** A file channel stages each read in a direct buffer of its size, which this keeps small. */
  private static final int FILE_STEP = 1 << 18;

  private final SeekableByteChannel channel;
  private final long size;

  /** Covers the whole channel, whose position it moves. */
  public ChannelSource(SeekableByteChannel channel) throws IOException {
    this.channel = channel;
    this.size = channel.size();
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public Source prefetch(long position, long length) {
    return length <= Heap.MAX_ARRAY_LENGTH
        ? Source.of(read(position, (int) length))
        : view(position, length);
  }

  @Override
  public Bytes read(long position, int length) {
    byte[] bytes = Heap.bytes(length);
    try {
      fill(bytes, position);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Bytes.of(bytes);
  }

  private synchronized void fill(byte[] bytes, long position) throws IOException {
    int step = channel instanceof FileChannel ? FILE_STEP : bytes.length;
    channel.position(position);
    int done = 0;
    while (done < bytes.length) {
      int count = channel.read(ByteBuffer.wrap(bytes, done, Math.min(step, bytes.length - done)));
      if (count < 0) {
        throw new MalformedDataException(
            "the input is truncated: it had "
                + size
                + " bytes, but now ends at "
                + (position + done));
      }
      done += count;
    }
  }
}
