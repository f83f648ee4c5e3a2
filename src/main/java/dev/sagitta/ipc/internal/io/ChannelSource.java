package dev.sagitta.ipc.internal.io;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import org.jspecify.annotations.Nullable;

/** A seekable channel, copied into memory as it is read. */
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

  private ChannelSource(SeekableByteChannel channel, int readAhead) throws IOException {
    this.channel = channel;
    this.size = channel.size();
    this.readAhead = readAhead;
  }

  /** Returns a source over a whole channel. It moves the position, and never reads ahead. */
  public static Source of(SeekableByteChannel channel) throws IOException {
    return new ChannelSource(channel, 0);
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
  public Source prefetch(long position, long length, @Nullable ReusableBuffer memory) {
    if (length > Heap.MAX_ARRAY_LENGTH) {
      return view(position, length);
    } else if (memory == null || length < readAhead) {
      return Source.of(read(position, (int) length));
    }
    if (!(channel instanceof FileChannel)) {
      memory.stayOnHeap(); // Any other channel would fill an array first, and copy that.
    }
    try {
      return Source.of(fill(memory.take((int) length), position));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
    return fill(ByteBuffer.wrap(Heap.bytes(length)), position);
  }

  /** Reads the bytes from a position on into what remains of a buffer, and returns them. */
  private synchronized Bytes fill(ByteBuffer target, long position) throws IOException {
    Bytes bytes = Bytes.of(target);
    int end = target.limit();
    // Other channels are read in one call, because each call may cost a network request.
    boolean inSteps = channel instanceof FileChannel && !target.isDirect();
    int step = inSteps ? BlockingIo.MAX_TRANSFER_BYTES : end;
    BlockingIo.stopIfInterrupted();
    channel.position(position);
    while (target.position() < end) {
      BlockingIo.stopIfInterrupted();
      // Android API 26 has this method only on Buffer.
      ((Buffer) target).limit(target.position() + Math.min(step, end - target.position()));
      if (channel.read(target) < 0) {
        throw new MalformedDataException(
            "the input is truncated: it had "
                + size
                + " bytes, but now ends at "
                + (position + bytes.length() - (end - target.position())));
      }
    }
    return bytes;
  }
}
