package dev.sagitta.internal.io;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;

/** A seekable channel, copied to the heap as it is read. */
public final class ChannelSource extends Source {
  /**
   * Small reads of a file fetch this much, which saves several system calls for each small message.
   */
  private static final int FILE_READ_AHEAD = 1 << 13;

  private final SeekableByteChannel channel;
  private final long size;
  private final int readAhead;
  private Bytes window = Bytes.EMPTY;
  private long windowStart;

  /** Creates a source over a whole channel. It moves the position, and never reads ahead. */
  public ChannelSource(SeekableByteChannel channel) throws IOException {
    this(channel, 0);
  }

  private ChannelSource(SeekableByteChannel channel, int readAhead) throws IOException {
    this.channel = channel;
    this.size = channel.size();
    this.readAhead = readAhead;
  }

  /**
   * Returns a source over a file that the library has opened. The file is mapped if it is larger
   * than {@code mapAbove}.
   */
  public static Source ofFile(SeekableByteChannel channel, long mapAbove) throws IOException {
    BlockingIo.stopIfInterrupted();
    return channel instanceof FileChannel file && channel.size() > mapAbove
        ? MappedSource.of(file)
        : new ChannelSource(channel, FILE_READ_AHEAD);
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
  public synchronized Bytes read(long position, int length) {
    try {
      BlockingIo.stopIfInterrupted();
      if (length >= readAhead) {
        return copy(position, length);
      } else if (position < windowStart || position + length > windowStart + window.length()) {
        window = copy(position, (int) Math.min(readAhead, size - position));
        windowStart = position;
      }
      return window.slice((int) (position - windowStart), length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Bytes copy(long position, int length) throws IOException {
    byte[] bytes = Heap.bytes(length);
    // Other channels are read in one call, because each call may cost a network request.
    int step = channel instanceof FileChannel ? BlockingIo.MAX_TRANSFER_BYTES : length;
    channel.position(position);
    int done = 0;
    while (done < length) {
      BlockingIo.stopIfInterrupted();
      int count = channel.read(ByteBuffer.wrap(bytes, done, Math.min(step, length - done)));
      if (count < 0) {
        throw new MalformedDataException(
            "the input is truncated: it had "
                + size
                + " bytes, but now ends at "
                + (position + done));
      }
      done += count;
    }
    return Bytes.of(bytes);
  }
}
