package dev.sagitta.table;

/**
 * Finds the batch that holds a row, without searching when batches are even or rows are read in
 * order.
 */
final class RowIndex {
  private final long[] starts;
  private final int soleLength;

  // Producers mostly cut batches of one size. Among the first rows, for which that holds, a row's
  // batch is a quotient, which a multiplication and a shift give exactly below 2^31.
  private final long evenRows;
  private final long reciprocal;
  private final int shift;

  // Threads may race on this hint: any value that one of them wrote is a valid batch.
  private int recent;

  RowIndex(int[] lengths) {
    starts = new long[lengths.length + 1];
    for (int i = 0; i < lengths.length; i++) {
      starts[i + 1] = starts[i] + lengths[i];
    }
    soleLength = lengths.length == 1 ? lengths[0] : 0;
    int usual = lengths.length == 0 ? 1 : Math.max(lengths[0], 1);
    int even = 0;
    while (even < lengths.length - 1 && lengths[even] == usual) {
      even++;
    }
    long last = lengths.length == 0 ? 0 : Math.min(lengths[even], usual);
    evenRows = Math.min(starts[even] + last, Integer.MAX_VALUE);
    shift = 63 - Integer.numberOfLeadingZeros(usual - 1);
    reciprocal = (1L << shift) / usual + 1;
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
    if (row >= 0 && row < soleLength) {
      return 0;
    } else if (row >= 0 && row < evenRows) {
      return (int) ((row * reciprocal) >>> shift);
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
    int batch = search(row);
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
