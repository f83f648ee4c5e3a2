package dev.sagitta.ipc.internal.io;

import dev.sagitta.internal.memory.Bytes;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that are read once, in order: first those of a source, then any that a subclass receives.
 * It is an {@link InputStream} so that decompressors can read from it.
 */
public class Input extends InputStream {
  private Source buffered;
  private long position;

  /** Reads the bytes of a source. */
  public Input(Source source) {
    buffered = source;
  }

  /** Returns the whole input if it can be read at any position, and otherwise null. */
  public @Nullable Source seekable() {
    return buffered;
  }

  /** Returns the name of the compression wrapper that these bytes came out of, or null. */
  public @Nullable String wrapper() {
    return null;
  }

  /**
   * Tells whether nothing else reads these bytes and they come without waiting on a sender, so that
   * a reader may look past the end of a stream. A decompressor reads ahead in any case.
   */
  public boolean isPrivate() {
    return seekable() != null || wrapper() != null;
  }

  /**
   * Returns as many of the next {@code count} bytes as can be seen without waiting, and without
   * taking them from whatever reads the caller's input next.
   */
  public Bytes glance(int count) {
    return isPrivate() ? peek(count) : Bytes.EMPTY;
  }

  /**
   * Tells whether the next {@code count} bytes, or all that are left, are available. An input that
   * blocks waits for them. A pushed input may return false, and its next request must then be for
   * the same count.
   */
  public final boolean has(long count) {
    return count <= remaining() || gather(count - remaining());
  }

  /**
   * Lets the next request, which must be for {@code count} bytes, put them in this memory if it has
   * to copy them.
   */
  public final void receiveInto(ReusableBuffer memory, long count) {
    if (remaining() == 0) {
      gatherInto(memory, count);
    }
  }

  /** Returns the next {@code count} bytes, or fewer only where the input ends. */
  public final Source next(long count) {
    long ready = Math.min(count, remaining());
    Source first = ready == 0 ? Source.EMPTY : buffered.view(position, ready);
    position += ready;
    Source more = ready == count ? Source.EMPTY : takeGathered(count - ready);
    if (more.size() == 0) {
      return first;
    }
    return ready == 0 ? more : JoinedSource.of(List.of(first, more));
  }

  /** Moves past bytes that the caller has read from {@link #seekable}. */
  public final void pass(long count) {
    position += count;
  }

  /** Returns what {@link #next} would, and leaves it to be read. */
  public final Bytes peek(int count) {
    if (count > remaining()) {
      buffered = Source.of(next(count).readAll());
      position = 0;
    }
    return buffered.read(position, (int) Math.min(count, remaining()));
  }

  private long remaining() {
    return buffered.size() - position;
  }

  /**
   * Gathers up to {@code count} more bytes, and tells whether {@link #takeGathered} may be called.
   */
  boolean gather(long count) {
    return true;
  }

  /** Offers the memory for the next {@code count} bytes that are gathered. */
  void gatherInto(ReusableBuffer memory, long count) {}

  /** Returns {@code count} more bytes, or fewer only where the input ends. */
  Source takeGathered(long count) {
    return Source.EMPTY;
  }

  /** Copies some more bytes and returns how many: -1 at the end, 0 if none has been pushed. */
  protected int receive(byte[] target, int offset, int count) {
    return -1;
  }

  @Override
  public final int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public final int read(byte[] target, int offset, int count) {
    if (remaining() == 0 && count > 0) {
      return receive(target, offset, count);
    }
    Bytes bytes = next(Math.min(count, remaining())).readAll();
    bytes.copyTo(0, bytes.length(), target, offset);
    return bytes.length();
  }

  /** Frees what this object holds. Whatever it reads from stays open. */
  @Override
  public void close() {}
}
