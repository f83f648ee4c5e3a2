package dev.sagitta.ipc;

/** Is told how far a reader or writer has come: after each record batch, and at the end. */
@FunctionalInterface
public interface Progress {
  /** Takes the totals so far, on the thread that reads or writes. Throwing stops the work. */
  void update(long bytes, long rows);
}
