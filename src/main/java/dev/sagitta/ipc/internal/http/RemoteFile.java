package dev.sagitta.ipc.internal.http;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.ipc.internal.io.ReusableBuffer;
import dev.sagitta.ipc.internal.io.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * A file on a server that answers range requests. Reads that follow one another are joined into
 * larger requests.
 */
final class RemoteFile extends Source {
  /**
   * A batch's last column, the next batch's metadata and its first column are neighbours, so only
   * more reads in a row show that all is wanted.
   */
  private static final int READS_BEFORE_READING_AHEAD = 4;

  private static final int MAX_READ_AHEAD = 1 << 22;
  private static final int PADDING_BYTES = 64;

  /** The end is fetched in one piece of this size, which mostly holds the whole footer. */
  private static final int TAIL_BYTES = 1 << 13;

  private final Requests requests;
  private final Version version;
  private final Piece head;
  private volatile Piece tail = Piece.NONE;
  private volatile Piece ahead = Piece.NONE;

  // The reads that have followed one another.
  private long runStart;
  private long runEnd;
  private int runReads;

  private static final class Piece {
    static final Piece NONE = new Piece(0, new byte[0]);

    final long start;
    final byte[] bytes;

    Piece(long start, byte[] bytes) {
      this.start = start;
      this.bytes = bytes;
    }

    /**
     * Copies as much as it has of the rest of a read, and returns how much of the read is then
     * done.
     */
    int copyTo(byte[] target, long position, int done) {
      long from = position + done - start;
      if (from < 0 || from >= bytes.length) {
        return done;
      }
      int count = Math.min(bytes.length - (int) from, target.length - done);
      System.arraycopy(bytes, (int) from, target, done, count);
      return done + count;
    }
  }

  RemoteFile(Requests requests, Version version, byte[] firstBytes) {
    this.requests = requests;
    this.version = version;
    this.head = new Piece(0, firstBytes);
  }

  @Override
  public long size() {
    return version.size();
  }

  @Override
  public boolean isLocal() {
    return false;
  }

  /** A request costs more than this, but bytes are paid for too. */
  @Override
  public long readCost() {
    return 1 << 16;
  }

  @Override
  public Source prefetch(long position, long length, @Nullable ReusableBuffer memory) {
    return length > Heap.MAX_ARRAY_LENGTH
        ? view(position, length)
        : Source.of(read(position, (int) length));
  }

  @Override
  public Bytes read(long position, int length) {
    byte[] bytes = Heap.bytes(length);
    int extra = readAheadFor(position, length);
    try {
      int done = ahead.copyTo(bytes, position, head.copyTo(bytes, position, 0));
      long tailStart = Math.max(size() - TAIL_BYTES, 0);
      if (done < length && position >= tailStart && tail.bytes.length == 0) {
        tail = fetch(tailStart, new byte[0], 0, (int) (size() - tailStart));
      }
      done = tail.copyTo(bytes, position, done);
      if (done < length) {
        ahead = fetch(position, bytes, done, extra);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Bytes.of(bytes);
  }

  /**
   * Returns how many bytes to fetch beyond a read, which is never more than has been used before
   * it.
   */
  private synchronized int readAheadFor(long position, int length) {
    if (position < runEnd || position > runEnd + PADDING_BYTES) {
      runStart = position;
      runReads = 0;
    }
    runEnd = position + length;
    runReads = Math.min(runReads + 1, READS_BEFORE_READING_AHEAD);
    return runReads < READS_BEFORE_READING_AHEAD
        ? 0
        : (int) Math.min(Math.min(position - runStart, MAX_READ_AHEAD), size() - runEnd);
  }

  /** Fetches the rest of a read, and in the same request some more bytes, which it returns. */
  private Piece fetch(long position, byte[] target, int done, int extra) throws IOException {
    Piece more = new Piece(position + target.length, new byte[extra]);
    try (Transfer transfer = new Transfer(requests, position + done, more.start + extra, version)) {
      transfer.readFully(target, done, target.length);
      transfer.readFully(more.bytes, 0, extra);
    }
    return more;
  }
}
