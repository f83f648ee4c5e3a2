package dev.sagitta.ipc.internal.io;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Marks a stream whose bytes nobody waits for, so that a writer may hold them in a {@link Spool}.
 */
public final class DeferrableOutput extends FilterOutputStream {
  private DeferrableOutput(OutputStream out) {
    super(out);
  }

  /** Returns the stream with the mark, unless it can be rewritten and so needs no spool. */
  public static OutputStream of(OutputStream out) {
    return out instanceof RewritableOutput ? out : new DeferrableOutput(out);
  }

  @Override
  public void write(byte[] bytes, int from, int count) throws IOException {
    out.write(bytes, from, count);
  }
}
