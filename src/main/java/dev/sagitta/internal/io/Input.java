package dev.sagitta.internal.io;

import dev.sagitta.internal.memory.Bytes;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that are read once, in order: first those at hand, then any that a subclass brings in. It
 * is an {@link InputStream} for the sake of decompressors.
 */
public class Input extends InputStream {
  private Source atHand;
  private long at;

  /** Reads the bytes of a source. */
  public Input(Source source) {
    atHand = source;
  }

  /** Returns the whole input if it can be read at any position, and otherwise null. */
  public @Nullable Source seekable() {
    return atHand;
  }

  /** Returns the name of the compression that has been taken off these bytes, if any. */
  public @Nullable String wrapper() {
    return null;
  }

  /**
   * Tells whether the next {@code count} bytes, or all that are left, can be had. Only an input
   * that is pushed says no, and must then be asked for as many again. Others wait.
   */
  public final boolean has(long count) {
    return count <= left() || gather(count - left());
  }

  /** Returns the next {@code count} bytes, or fewer only where the input ends. */
  public final Source next(long count) {
    long ready = Math.min(count, left());
    Source first = ready == 0 ? Source.EMPTY : atHand.view(at, ready);
    at += ready;
    Source more = ready == count ? Source.EMPTY : bring(count - ready);
    if (more.size() == 0) {
      return first;
    }
    return ready == 0 ? more : JoinedSource.of(List.of(first, more));
  }

  /** Returns what {@link #next} would, and leaves it to be read. */
  public final Bytes peek(int count) {
    if (count > left()) {
      atHand = Source.of(next(count).readAll());
      at = 0;
    }
    return atHand.read(at, (int) Math.min(count, left()));
  }

  private long left() {
    return atHand.size() - at;
  }

  /** Works towards {@code count} more bytes, and tells whether {@link #bring} may be called. */
  boolean gather(long count) {
    return true;
  }

  /** Returns {@code count} more bytes, or fewer only where the input ends. */
  Source bring(long count) {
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
    if (left() == 0 && count > 0) {
      return receive(target, offset, count);
    }
    Bytes bytes = next(Math.min(count, left())).readAll();
    bytes.copyTo(0, bytes.length(), target, offset);
    return bytes.length();
  }

  /** Frees what this object holds. Whatever it reads from stays open. */
  @Override
  public void close() {}
}
