package dev.sagitta.ipc.internal.io;

import dev.sagitta.internal.memory.Bytes;
import org.jspecify.annotations.Nullable;

/** Bytes that can be read at any position, from any thread. There may be more than 2 GB of them. */
public abstract class Source {
  /** No bytes. */
  public static final Source EMPTY = of(Bytes.EMPTY);

  /** Creates a source. */
  protected Source() {}

  /** Returns a source over bytes in memory. */
  public static Source of(Bytes bytes) {
    return new Memory(bytes);
  }

  /** Returns the number of bytes. */
  public abstract long size();

  /** Returns bytes that the caller knows to lie within the source. They stay valid for good. */
  public abstract Bytes read(long position, int length);

  /** Returns all bytes of a source that is known to be small. */
  public final Bytes readAll() {
    return read(0, (int) size());
  }

  /** Returns all bytes if they lie in memory in one piece, and otherwise null. */
  public @Nullable Bytes inMemory() {
    return null;
  }

  /**
   * Returns how many bytes could be fetched in the time that one more read takes, which tells when
   * several small reads are better than a large one. They never are for a source that copies
   * nothing.
   */
  public long readCost() {
    return Long.MAX_VALUE;
  }

  /** Tells whether the bytes are in memory or in a file, and so do not come over a network. */
  public boolean isLocal() {
    return true;
  }

  /** Returns a part of this source, without reading it. */
  public Source view(long position, long length) {
    return View.of(this, position, length);
  }

  /**
   * Returns a part of this source that is about to be read. A source for which each read is costly
   * fetches the whole part at once, into {@code memory} if that is not null.
   */
  public Source prefetch(long position, long length, @Nullable ReusableBuffer memory) {
    return view(position, length);
  }

  private static final class Memory extends Source {
    private final Bytes bytes;

    Memory(Bytes bytes) {
      this.bytes = bytes;
    }

    @Override
    public long size() {
      return bytes.length();
    }

    @Override
    public Bytes read(long position, int length) {
      return bytes.slice((int) position, length);
    }

    @Override
    public Bytes inMemory() {
      return bytes;
    }

    @Override
    public Source view(long position, long length) {
      return length == size() ? this : new Memory(read(position, (int) length));
    }
  }

  private static final class View extends Source {
    private final Source whole;
    private final long start;
    private final long size;

    private View(Source whole, long start, long size) {
      this.whole = whole;
      this.start = start;
      this.size = size;
    }

    // Calling the constructor from Source would make the verifier load this class on a cold start.
    static Source of(Source whole, long start, long size) {
      return new View(whole, start, size);
    }

    @Override
    public long size() {
      return size;
    }

    @Override
    public Bytes read(long position, int length) {
      return whole.read(start + position, length);
    }

    @Override
    public boolean isLocal() {
      return whole.isLocal();
    }

    @Override
    public long readCost() {
      return whole.readCost();
    }

    @Override
    public Source prefetch(long position, long length, @Nullable ReusableBuffer memory) {
      return whole.prefetch(start + position, length, memory);
    }
  }
}
