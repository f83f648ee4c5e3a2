package dev.sagitta.ipc.internal.io;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * An output that need not get each batch as it is written, such as an entry of an archive. A writer
 * may collect its bytes in a {@link Spool} first, so as to put a file's dictionaries before its
 * batches.
 */
public final class DeferrableOutput extends FilterOutputStream {
  final long maxSpooledBytes;

  private DeferrableOutput(OutputStream out, long maxSpooledBytes) {
    super(out);
    this.maxSpooledBytes = maxSpooledBytes;
  }

  /** Wraps a stream, allowing a spool of any size. */
  public static OutputStream of(OutputStream out) {
    return of(out, Long.MAX_VALUE);
  }

  /** Wraps a stream, unless it can be rewritten and so needs no spool. */
  public static OutputStream of(OutputStream out, long maxSpooledBytes) {
    return out instanceof RewritableOutput ? out : new DeferrableOutput(out, maxSpooledBytes);
  }

  @Override
  public void write(byte[] bytes, int from, int count) throws IOException {
    out.write(bytes, from, count);
  }
}
