package dev.sagitta.cli;

import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.ipc.Progress;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Copies pipes to temporary files, up to one limit for all of them. They go when the JVM exits. */
final class PipeCopies {
  private static final long DEFAULT_LIMIT = 4L << 30;
  private static final int STEP_BYTES = 1 << 16;

  private final long limit;
  private long copied;

  PipeCopies(Invocation invocation) {
    limit = diskLimit(invocation);
  }

  /** Returns how many bytes a command may put into temporary files. */
  static long diskLimit(Invocation invocation) {
    if (invocation.has(Option.MAX_BUFFERED_BYTES)) {
      return invocation.count(Option.MAX_BUFFERED_BYTES);
    }
    long free = new File(System.getProperty("java.io.tmpdir")).getUsableSpace();
    return free == 0 ? DEFAULT_LIMIT : Math.min(DEFAULT_LIMIT, free / 2); // 0 means unknown.
  }

  /** Returns a file with the rest of a stream, which only this user can read. */
  Path copy(InputStream in, Progress progress) throws IOException {
    Path copy = Files.createTempFile("sagitta-", ".arrow");
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      byte[] buffer = new byte[STEP_BYTES];
      long before = copied;
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        copied += count;
        if (copied > limit) {
          throw new LimitExceededException(
                  "this pipe must first be copied to a temporary file, and that exceeds the limit of "
                      + limit
                      + " bytes")
              .because(ErrorReason.MAX_BUFFERED_BYTES);
        }
        out.write(buffer, 0, count);
        progress.update(copied - before, 0);
      }
    }
    return copy;
  }
}
