package dev.sagitta.internal.io;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;

/** What everything that does I/O has in common. */
public final class BlockingIo {
  /** The JDK stages each read and write of a file in native memory, which this keeps small. */
  static final int MAX_TRANSFER_BYTES = 1 << 18;

  private BlockingIo() {}

  /**
   * Throws if the thread has been interrupted, and leaves it so. Asking before a channel does also
   * keeps that channel from closing itself.
   */
  public static void stopIfInterrupted() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted while reading or writing Arrow data");
    }
  }

  /**
   * Returns the I/O failure that an exception is or carries, or throws it if it is anything else.
   */
  public static IOException checked(Exception e) {
    if (e instanceof UncheckedIOException unchecked) {
      return requireNonNull(unchecked.getCause());
    } else if (e instanceof RuntimeException other) {
      throw other;
    }
    return (IOException) e;
  }

  /** Closes something on the way out of a failure, which stays the one that is reported. */
  public static void closeAfter(Throwable failure, Closeable resource) {
    try {
      resource.close();
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }
}
