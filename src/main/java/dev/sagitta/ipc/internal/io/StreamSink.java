package dev.sagitta.ipc.internal.io;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.format.Framing;
import java.io.IOException;
import java.io.OutputStream;

/** Writes to an output stream, joining small pieces and passing large ones straight through. */
public final class StreamSink implements Sink {
  private static final int STAGING_BYTES = 1 << 14;

  private final OutputStream out;
  private byte[] staging = new byte[STAGING_BYTES];
  private int staged;
  private long bytesWritten;

  /** Set during each call to the stream, so that it stays set if the call throws. */
  private boolean outFailed;

  /** Writes to a stream that it never closes. */
  public StreamSink(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(Bytes bytes) throws IOException {
    if (bytes.length() > staging.length - staged) {
      writeStaged();
    }
    if (bytes.length() <= staging.length - staged) {
      bytes.copyTo(0, bytes.length(), staging, staged);
      staged += bytes.length();
      return;
    }
    if (!bytes.hasArray() && staging.length < BlockingIo.MAX_TRANSFER_BYTES) {
      staging = new byte[BlockingIo.MAX_TRANSFER_BYTES];
    }
    int done = 0;
    while (done < bytes.length()) {
      int count = Math.min(BlockingIo.MAX_TRANSFER_BYTES, bytes.length() - done);
      if (bytes.hasArray()) {
        writeOut(bytes.array(), bytes.arrayOffset() + done, count);
      } else {
        bytes.copyTo(done, count, staging, 0);
        writeOut(staging, 0, count);
      }
      done += count;
    }
  }

  @Override
  public void flush() throws IOException {
    writeStaged();
    outFailed = true;
    out.flush();
    outFailed = false;
  }

  /**
   * Ends a stream that will never be finished with the start of a message. Readers accept a stream
   * that just stops between two messages, but report this one as truncated.
   */
  public void breakOff() {
    // Messages end on multiples of 8. A stream cut elsewhere already reads as truncated.
    if (outFailed || bytesWritten == 0 || bytesWritten % Long.BYTES != 0) {
      return;
    }
    boolean interrupted = Thread.interrupted();
    try {
      staged = 0;
      write(Framing.unfinishedPrefix());
      flush();
    } catch (IOException e) {
      // The stream is broken, so no reader can be misled, and the caller is already giving up.
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void writeStaged() throws IOException {
    if (staged > 0) {
      writeOut(staging, 0, staged);
      staged = 0;
    }
  }

  private void writeOut(byte[] bytes, int from, int count) throws IOException {
    BlockingIo.stopIfInterrupted();
    outFailed = true;
    out.write(bytes, from, count);
    outFailed = false;
    bytesWritten += count;
  }
}
