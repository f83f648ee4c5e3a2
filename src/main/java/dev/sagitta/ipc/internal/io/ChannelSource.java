package dev.sagitta.ipc.internal.io;

import dev.sagitta.error.ErrorReason;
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

/** A seekable channel, copied to the heap as it is read. */
public class ChannelSource extends Source {
  /** Each read of a caller's channel may be a request over a network. */
  private static final int REQUEST_COST_BYTES = 1 << 20;

  private final SeekableByteChannel channel;
  private final long size;

  ChannelSource(SeekableByteChannel channel) throws IOException {
    this.channel = channel;
    this.size = channel.size();
  }

  /** Returns a source over a whole channel. It moves the position, and never reads ahead. */
  public static Source of(SeekableByteChannel channel) throws IOException {
    return new ChannelSource(channel);
  }

  @Override
  public final long size() {
    return size;
  }

  @Override
  public boolean isLocal() {
    return false;
  }

  @Override
  public long readCost() {
    return REQUEST_COST_BYTES;
  }

  @Override
  public Source prefetch(long position, long length, @Nullable ReusableBuffer memory) {
    if (length > Heap.MAX_ARRAY_LENGTH) {
      return view(position, length);
    }
    return Source.of(
        memory == null ? read(position, (int) length) : fill(memory.take((int) length), position));
  }

  @Override
  public Bytes read(long position, int length) {
    return fill(ByteBuffer.wrap(Heap.bytes(length)), position);
  }

  /** Reads the bytes from a position on into a buffer, from its start to its limit. */
  private Bytes fill(ByteBuffer target, long position) {
    Bytes bytes = Bytes.of(target);
    int end = target.limit();
    // Other channels are read in one call, because each call may cost a network request.
    int step = channel instanceof FileChannel ? BlockingIo.MAX_TRANSFER_BYTES : end;
    try {
      int count = 0;
      while (target.position() < end && count >= 0) {
        BlockingIo.stopIfInterrupted();
        // Android API 26 has this method only on Buffer.
        ((Buffer) target).limit(target.position() + Math.min(step, end - target.position()));
        count = readAt(target, position + target.position());
      }
      checkUnchanged();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (target.position() < end) {
      throw new MalformedDataException(
              "the input is truncated: it had "
                  + size
                  + " bytes, but now ends at "
                  + (position + target.position()))
          .because(ErrorReason.TRUNCATED);
    }
    return bytes;
  }

  /** Reads some bytes from a position, and returns how many, or -1 at the end. */
  synchronized int readAt(ByteBuffer target, long position) throws IOException {
    return channel.position(position).read(target);
  }

  /** Throws if the bytes just read may not belong with those read before. */
  void checkUnchanged() throws IOException {}
}
