package dev.sagitta.ipc.internal.io;

/** Is told the totals that a reader or writer has reached. */
public interface ProgressListener {
  /** Takes the bytes and rows so far. Throwing stops the work. */
  void update(long bytes, long rows);
}
