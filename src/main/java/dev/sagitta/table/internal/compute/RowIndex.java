package dev.sagitta.table.internal.compute;

/**
 * Finds the batch that holds a row, without searching when batches are even or rows are read in
 * order.
 */
public final class RowIndex {
  private final long[] starts;
  private final int singleBatchLength;

  // Most producers give all batches but the last one size. For the first evenRows rows, the batch
  // is therefore the row divided by that size. Multiplying by the reciprocal and shifting is faster
  // than dividing, and exact for rows below 2^31.
  private final long evenRows;
  private final int evenLength;
  private final long reciprocal;
  private final int shift;

  // Threads may race on this hint: any value that one of them wrote is a valid batch.
  private int lastFound;

  /** Takes the number of rows in each batch. */
  public RowIndex(int[] lengths) {
    starts = new long[lengths.length + 1];
    for (int i = 0; i < lengths.length; i++) {
      starts[i + 1] = starts[i] + lengths[i];
    }
    singleBatchLength = lengths.length == 1 ? lengths[0] : 0;
    int usual = lengths.length == 0 ? 1 : Math.max(lengths[0], 1);
    int even = 0;
    while (even < lengths.length - 1 && lengths[even] == usual) {
      even++;
    }
    long last = lengths.length == 0 ? 0 : Math.min(lengths[even], usual);
    evenRows = Math.min(starts[even] + last, Integer.MAX_VALUE);
    shift = 63 - Integer.numberOfLeadingZeros(usual - 1);
    reciprocal = (1L << shift) / usual + 1;
    evenLength = usual;
  }

  /** Returns the number of rows in all batches. */
  public long rows() {
    return starts[starts.length - 1];
  }

  /** Returns the number of batches. */
  public int batchCount() {
    return starts.length - 1;
  }

  /** Returns the number of rows in one batch. */
  public int length(int batch) {
    return (int) (starts[batch + 1] - starts[batch]);
  }

  /** Returns the first row of a batch, which may be the one after the last. */
  public long start(int batch) {
    return starts[batch];
  }

  /** Returns where a row lies within the batch that holds it. */
  public int within(int batch, long row) {
    return (int) (row - starts[batch]);
  }

  /** Returns the batch that holds a row, or throws if none does. */
  public int batchOf(long row) {
    if (row >= 0 && row < singleBatchLength) {
      return 0;
    } else if (row >= 0 && row < evenRows) {
      return (int) ((row * reciprocal) >>> shift);
    }
    int batch = lastFound;
    return holds(batch, row) ? batch : find(row);
  }

  /**
   * Finds for each of some rows its batch and its place in that batch, or throws if it has none.
   */
  public void locate(long[] rows, int count, int[] batches, int[] within) {
    int i = 0;
    // This loop has no call in it, and so runs several times as fast as the general one.
    for (; i < count && rows[i] >= 0 && rows[i] < evenRows; i++) {
      int batch = (int) ((rows[i] * reciprocal) >>> shift);
      batches[i] = batch;
      within[i] = (int) rows[i] - batch * evenLength;
    }
    for (; i < count; i++) {
      batches[i] = batchOf(rows[i]);
      within[i] = within(batches[i], rows[i]);
    }
  }

  private boolean holds(int batch, long row) {
    return batch < starts.length - 1 && row >= starts[batch] && row < starts[batch + 1];
  }

  private int find(long row) {
    if (row < 0 || row >= rows()) {
      throw new IndexOutOfBoundsException("row " + row + " is outside the " + rows() + " rows");
    }
    int batch = search(row);
    lastFound = batch;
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

  /** Throws unless the rows from {@code from} up to {@code to} exist. */
  public void checkRange(long from, long to) {
    if (from < 0 || from > to || to > rows()) {
      throw new IndexOutOfBoundsException(
          "rows " + from + " to " + to + " are not a range within the " + rows() + " rows");
    }
  }

  /** Returns where a row lies within a batch, or the batch's nearer end if it lies outside. */
  public int clamp(int batch, long row) {
    return (int) (Math.max(starts[batch], Math.min(row, starts[batch + 1])) - starts[batch]);
  }
}
