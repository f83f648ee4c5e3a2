package dev.sagitta.ipc.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/**
 * An output stream to a private file, in which a writer may go back to change what it has written.
 */
public final class RewritableOutput extends OutputStream {
  private final SeekableByteChannel channel;

  /** Takes a channel that is open for both reading and writing. */
  RewritableOutput(SeekableByteChannel channel) {
    this.channel = channel;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int count) throws IOException {
    ByteBuffer rest = ByteBuffer.wrap(bytes, from, count);
    while (rest.hasRemaining()) {
      channel.write(rest);
    }
  }

  /** Returns where the next byte is written. */
  public long position() throws IOException {
    return channel.position();
  }

  /** Sets where the next byte is written. */
  public void seek(long position) throws IOException {
    channel.position(position);
  }

  /**
   * Moves all bytes from {@code from} on so that they start at {@code to}. The position is lost.
   */
  public void moveTail(long from, long to) throws IOException {
    long size = channel.size() - from;
    byte[] piece = new byte[(int) Math.min(size, BlockingIo.MAX_TRANSFER_BYTES)];
    for (long done = 0; from != to && done < size; done += piece.length) {
      int count = (int) Math.min(piece.length, size - done);
      // Start at the end that the bytes move towards, so that none is overwritten before it is
      // read.
      long offset = to > from ? size - done - count : done;
      read(from + offset, piece, count);
      seek(to + offset);
      write(piece, 0, count);
    }
    channel.truncate(to + size);
  }

  /** Copies the whole file to a stream. */
  void copyTo(OutputStream out) throws IOException {
    long size = channel.size();
    byte[] piece = new byte[(int) Math.min(size, BlockingIo.MAX_TRANSFER_BYTES)];
    for (long done = 0; done < size; done += piece.length) {
      int count = (int) Math.min(piece.length, size - done);
      read(done, piece, count);
      out.write(piece, 0, count);
    }
  }

  private void read(long position, byte[] into, int count) throws IOException {
    BlockingIo.stopIfInterrupted();
    seek(position);
    ByteBuffer rest = ByteBuffer.wrap(into, 0, count);
    while (rest.hasRemaining()) {
      if (channel.read(rest) < 0) {
        throw new EOFException("the temporary file was cut short while it was being written");
      }
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
