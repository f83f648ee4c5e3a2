package dev.sagitta.table;

/** Finds the batch that holds a row, without searching when rows are read in order. */
final class RowIndex {
  private final long[] starts;
  private final int usualLength;
  private final int firstLength;

  // Threads may race on this hint: any value that one of them wrote is a valid batch.
  private int recent;

  RowIndex(int[] lengths) {
    starts = new long[lengths.length + 1];
    for (int i = 0; i < lengths.length; i++) {
      starts[i + 1] = starts[i] + lengths[i];
    }
    firstLength = lengths.length == 0 ? 0 : lengths[0];
    usualLength = Math.max(firstLength, 1);
  }

  long rows() {
    return starts[starts.length - 1];
  }

  long start(int batch) {
    return starts[batch];
  }

  /** Returns where a row lies within the batch that holds it. */
  int within(int batch, long row) {
    return (int) (row - starts[batch]);
  }

  int batchOf(long row) {
    if (row >= 0 && row < firstLength) {
      return 0;
    }
    int batch = recent;
    return holds(batch, row) ? batch : find(row);
  }

  private boolean holds(int batch, long row) {
    return batch < starts.length - 1 && row >= starts[batch] && row < starts[batch + 1];
  }

  private int find(long row) {
    if (row < 0 || row >= rows()) {
      throw new IndexOutOfBoundsException("row " + row + " is outside the " + rows() + " rows");
    }
    // Producers mostly cut batches of one size, which makes this guess right.
    int batch = (int) Math.min(row / usualLength, starts.length - 2);
    if (!holds(batch, row)) {
      batch = search(row);
    }
    recent = batch;
    return batch;
  }

  private int search(long row) {
    int low = 0;
    int high = starts.length - 2;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (starts[middle] <= row) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  void checkRange(long from, long to) {
    if (from < 0 || from > to || to > rows()) {
      throw new IndexOutOfBoundsException(
          "rows " + from + " to " + to + " are not a range within the " + rows() + " rows");
    }
  }

  /** Returns where a row lies within a batch, or the batch's nearer end if it lies outside. */
  int clamp(int batch, long row) {
    return (int) (Math.max(starts[batch], Math.min(row, starts[batch + 1])) - starts[batch]);
  }
}
