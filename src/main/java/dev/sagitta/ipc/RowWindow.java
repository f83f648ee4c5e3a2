package dev.sagitta.ipc;

import dev.sagitta.table.RecordBatch;

/** The row offset and row limit of the read options, applied as batches go by. */
final class RowWindow {
  private long toSkip;
  private long left;
  private long delivered;

  RowWindow(ReadOptions options) {
    toSkip = options.rowOffset();
    left = options.rowLimit();
  }

  boolean isFull() {
    return left == 0;
  }

  long delivered() {
    return delivered;
  }

  /** Tells whether a record batch lies wholly before the offset, and counts it if so. */
  boolean skips(Frame frame) {
    if (toSkip == 0 || frame.message().batch().length() > toSkip) {
      return false;
    }
    toSkip -= frame.message().batch().length();
    return true;
  }

  /** Returns the part of a batch that was not skipped and lies within the window. */
  RecordBatch clip(RecordBatch batch) {
    int from = (int) toSkip;
    int count = (int) Math.min(batch.numRows() - from, left);
    toSkip = 0;
    left -= count;
    delivered += count;
    return batch.slice(from, from + count);
  }
}
