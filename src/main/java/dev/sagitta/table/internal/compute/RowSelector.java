package dev.sagitta.table.internal.compute;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.CopyPlan;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Collects chosen rows of a table's batches into new batches: the work of take, filter and rechunk.
 */
public final class RowSelector {
  /** Rows are looked at this many at a time, to choose between copying runs and single rows. */
  private static final int ROWS_PER_STEP = 1 << 12;

  private static final int LONG_RUN = 8;

  private final BatchCopier copier;
  private final RowIndex index;
  private final int batchRows;

  // The rows of the next batch. The plan's sources are the old batches that those rows come from.
  private CopyPlan pending = new CopyPlan();
  private final int[] sourceOfBatch;
  private final int[] batchOfSource;
  private int sources;

  private final long[] words = new long[ROWS_PER_STEP / Long.SIZE];

  /**
   * Takes columns that all have the batches of {@code index}, and the most rows of a new batch.
   * Rows that are chosen by a mask or a test ignore that limit.
   */
  public RowSelector(Chunks[] columns, RowIndex index, int batchRows, BatchCopier.Output output) {
    this.copier = new BatchCopier(columns, output);
    this.index = index;
    this.batchRows = batchRows;

    this.sourceOfBatch = new int[index.batchCount()];
    this.batchOfSource = new int[index.batchCount()];
    Arrays.fill(sourceOfBatch, -1);
  }

  /** Adds rows of the table, whose numbers a function gives for 0 and on, up to the count. */
  public void addRows(int count, IntToLongFunction rows) {
    int[] sourceOfRow = new int[Math.min(count, ROWS_PER_STEP)];
    int[] rowInSource = new int[sourceOfRow.length];
    long[] numbers = new long[sourceOfRow.length];
    int done = 0;
    while (done < count) {
      int left = Math.min(count - done, batchRows - pending.rows());
      int step = Math.min(left, numbers.length);
      for (int i = 0; i < step; i++) {
        numbers[i] = rows.applyAsLong(done + i);
      }
      index.locate(numbers, step, sourceOfRow, rowInSource);
      for (int i = 0; i < step; i++) {
        sourceOfRow[i] = sourceOf(sourceOfRow[i]);
      }
      if (formLongRuns(numbers, step)) {
        for (int i = 0; i < step; i++) {
          pending.add(sourceOfRow[i], rowInSource[i], 1);
        }
      } else {
        pending.makeRoom(left);
        pending.addRows(sourceOfRow, rowInSource, step);
      }
      endBatchIfFull();
      done += step;
    }
  }

  private static boolean formLongRuns(long[] rows, int count) {
    int runs = 1;
    for (int i = 1; i < count; i++) {
      if (rows[i] != rows[i - 1] + 1 && !prefersRanges(count, ++runs)) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether rows in so many runs are copied faster by the run. One run needs no copy. */
  private static boolean prefersRanges(int rows, int runs) {
    return runs <= 1 || runs <= rows / LONG_RUN;
  }

  /** Adds every row of the table. */
  public void addAll() {
    for (int batch = 0; batch < index.batchCount(); batch++) {
      int length = index.length(batch);
      int row = 0;
      while (row < length) {
        int count = Math.min(length - row, batchRows - pending.rows());
        add(batch, row, count);
        row += count;
      }
    }
  }

  /** Adds the rows of a batch, from {@code firstRow} on, for which an array of booleans is true. */
  public void addMarked(int batch, int firstRow, BaseBatch marks) {
    Bitmap bits = marks.bits();
    if (bits != null) {
      addSetBits(batch, firstRow, marks.length(), bits, marks.validity());
      return;
    }
    int i = 0;
    while (i < marks.length()) {
      int count = marks.equalRowsFrom(i);
      // A long run of equal marks is taken at once, and other marks a step at a time.
      if (count < ROWS_PER_STEP) {
        count = Math.min(ROWS_PER_STEP, marks.length() - i);
        boolean[] step = marks.slice(i, i + count).toBooleanArray(false);
        addWhere(batch, firstRow + i, count, at -> step[at]);
      } else if (marks.getBoolean(i, false)) {
        add(batch, firstRow + i, count);
      }
      i += count;
    }
  }

  private void addSetBits(
      int batch, int firstRow, int count, Bitmap bits, @Nullable Bitmap validity) {
    int done = 0;
    while (done < count) {
      int step = Math.min(count - done, ROWS_PER_STEP);
      for (int word = 0; word * Long.SIZE < step; word++) {
        int row = done + word * Long.SIZE;
        words[word] = bits.fullWord(row) & (validity == null ? -1 : validity.fullWord(row));
      }
      addWords(batch, firstRow + done, step);
      done += step;
    }
  }

  /** Adds those of {@code count} rows that pass a test, which counts them from the first. */
  public void addWhere(int batch, int firstRow, int count, IntPredicate passes) {
    int done = 0;
    while (done < count) {
      int step = Math.min(count - done, ROWS_PER_STEP);
      for (int first = 0; first < step; first += Long.SIZE) {
        long word = 0;
        for (int i = first, end = Math.min(step, first + Long.SIZE); i < end; i++) {
          word |= (passes.test(done + i) ? 1L : 0L) << i;
        }
        words[first / Long.SIZE] = word;
      }
      addWords(batch, firstRow + done, step);
      done += step;
    }
  }

  /** Adds those of {@code count} rows whose bit is set. They must be no more than a block. */
  public void addBits(int batch, int firstRow, int count, long[] bits) {
    System.arraycopy(bits, 0, words, 0, bits.length);
    words[(count - 1) / Long.SIZE] &= -1L >>> -count;
    addWords(batch, firstRow, count);
  }

  /** Adds those of {@code count} rows whose bit is set in {@link #words}. */
  private void addWords(int batch, int firstRow, int count) {
    int wordCount = (count + Long.SIZE - 1) / Long.SIZE;
    int rows = 0;
    int runs = 0;
    long bitBefore = 0;
    for (int i = 0; i < wordCount; i++) {
      rows += Long.bitCount(words[i]);
      runs += Long.bitCount(words[i] & ~((words[i] << 1) | bitBefore));
      bitBefore = words[i] >>> (Long.SIZE - 1);
    }
    if (!prefersRanges(rows, runs)) {
      pending.addRows(sourceOf(batch), firstRow, words, rows);
      return;
    }
    for (int i = 0; i < wordCount; i++) {
      // Adding the lowest set bit carries through its run, and so finds the run's end.
      for (long word = words[i]; word != 0; ) {
        int start = Long.numberOfTrailingZeros(word);
        long carried = word + Long.lowestOneBit(word);
        add(batch, firstRow + i * Long.SIZE + start, Long.numberOfTrailingZeros(carried) - start);
        word &= carried;
      }
    }
  }

  private void add(int batch, int start, int count) {
    pending.add(sourceOf(batch), start, count);
    endBatchIfFull();
  }

  private int sourceOf(int batch) {
    if (sourceOfBatch[batch] < 0) {
      sourceOfBatch[batch] = sources;
      batchOfSource[sources++] = batch;
    }
    return sourceOfBatch[batch];
  }

  private void endBatchIfFull() {
    if (pending.rows() == batchRows) {
      endBatch();
    }
  }

  /** Makes a batch of the rows that were added since the last one, if there are any. */
  public void endBatch() {
    if (pending.rows() == 0) {
      return;
    }
    int[] batches = Arrays.copyOf(batchOfSource, sources);
    for (int batch : batches) {
      sourceOfBatch[batch] = -1;
    }
    copier.add(batches, pending);
    sources = 0;
    pending = copier.emptyPlan();
  }

  /** Ends the last batch, and hands all that are still waiting to the output. */
  public void finish() {
    endBatch();
    copier.flush();
  }
}
