package dev.sagitta.ipc.internal.io;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.LimitExceededException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A temporary file that holds the bytes for a stream while they may still change. Only its owner
 * can read it, and on Unix it has no name from the moment it is open.
 */
public final class Spool implements Closeable {
  private final RewritableOutput file;
  private final DeferrableOutput destination;

  private Spool(RewritableOutput file, DeferrableOutput destination) {
    this.file = file;
    this.destination = destination;
  }

  /**
   * Returns an empty spool, or null if the system has no temporary directory that can be written.
   */
  public static @Nullable Spool tryCreate(DeferrableOutput destination) throws IOException {
    Path path;
    try {
      path = Files.createTempFile("sagitta-", ".tmp");
    } catch (FileSystemException e) {
      return null;
    }
    return new Spool(
        new RewritableOutput(Files.newByteChannel(path, READ, WRITE, DELETE_ON_CLOSE)),
        destination);
  }

  /** Returns the stream that writes to the temporary file. */
  public RewritableOutput stream() {
    return file;
  }

  /** Throws if the spool has grown past its destination's limit. */
  public void checkSize() throws IOException {
    if (file.position() > destination.maxSpooledBytes) {
      throw new LimitExceededException(
              "a file with dictionaries is held on disk until it is complete, which exceeds the limit of "
                  + destination.maxSpooledBytes
                  + " bytes")
          .because(ErrorReason.MAX_BUFFERED_BYTES)
          .advise("write a stream, or write to a path");
    }
  }

  /** Copies all bytes to the destination, and flushes it. */
  public void deliver() throws IOException {
    file.copyTo(destination);
    destination.flush();
  }

  /** Deletes the temporary file. */
  @Override
  public void close() throws IOException {
    file.close();
  }
}
