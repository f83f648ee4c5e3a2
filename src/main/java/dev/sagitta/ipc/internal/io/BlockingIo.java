package dev.sagitta.ipc.internal.io;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Helpers for code that does blocking I/O: interrupts, checked exceptions and clean-up. */
public final class BlockingIo {
  /**
   * The most to read or write in one call. The JDK copies each call on a file through native memory
   * of the same size.
   */
  static final int MAX_TRANSFER_BYTES = 1 << 18;

  private BlockingIo() {}

  /**
   * Throws if the thread has been interrupted, and leaves its interrupt flag set. Checking before a
   * channel is used also keeps the interrupt from closing that channel.
   */
  public static void stopIfInterrupted() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted while reading or writing Arrow data");
    }
  }

  /**
   * Returns the {@link IOException} that an exception is or wraps. Any other exception is thrown.
   */
  public static IOException checked(Exception e) {
    if (e instanceof UncheckedIOException unchecked) {
      return requireNonNull(unchecked.getCause());
    } else if (e instanceof RuntimeException other) {
      throw other;
    }
    return (IOException) e;
  }

  /** Makes an error of the library's name the input that it is about, if that has a name. */
  public static <E extends Exception> E naming(@Nullable String input, E failure) {
    if (input != null && failure instanceof ArrowException error) {
      error.at(error.place().withFile(input));
    }
    return failure;
  }

  /**
   * Opens a file or a pipe to be read. Some systems open a directory too, and then fail without
   * naming it.
   */
  public static SeekableByteChannel open(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new FileSystemException(path.toString(), null, "is a directory");
    }
    return Files.newByteChannel(path);
  }

  /**
   * Closes a resource after a failure. If closing fails too, that is added as a suppressed
   * exception.
   */
  public static void closeAfter(Throwable failure, Closeable resource) {
    try {
      resource.close();
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }
}
