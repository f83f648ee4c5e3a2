package dev.sagitta.ipc.io;

import dev.sagitta.internal.memory.Bytes;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;

/** Writes to an output stream, joining small pieces and passing large ones straight through. */
public final class StreamSink implements Sink {
  private static final int STAGING_BYTES = 1 << 14;

  /** Streams over files stage each write in native memory of its size, which this keeps small. */
  private static final int STEP = 1 << 18;

  private final OutputStream out;
  private byte[] staging = new byte[STAGING_BYTES];
  private int staged;

  /** Writes to a stream that it never closes. */
  public StreamSink(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(Bytes bytes) throws IOException {
    if (bytes.length() > staging.length - staged) {
      drain();
    }
    if (bytes.length() <= staging.length - staged) {
      bytes.copyTo(0, bytes.length(), staging, staged);
      staged += bytes.length();
      return;
    }
    if (!bytes.hasArray() && staging.length < STEP) {
      staging = new byte[STEP];
    }
    int done = 0;
    while (done < bytes.length()) {
      stopIfInterrupted();
      int count = Math.min(STEP, bytes.length() - done);
      if (bytes.hasArray()) {
        out.write(bytes.array(), bytes.arrayOffset() + done, count);
      } else {
        bytes.copyTo(done, count, staging, 0);
        out.write(staging, 0, count);
      }
      done += count;
    }
  }

  @Override
  public void flush() throws IOException {
    drain();
    out.flush();
  }

  private void drain() throws IOException {
    stopIfInterrupted();
    if (staged > 0) {
      out.write(staging, 0, staged);
      staged = 0;
    }
  }

  private static void stopIfInterrupted() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted while writing Arrow data");
    }
  }
}
