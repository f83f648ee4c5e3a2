package dev.sagitta.internal.compute;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.array.ChunkedArray;
import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.array.RowIndex;
import dev.sagitta.internal.memory.Bitmap;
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

  /** Receives the new batches, in order. */
  public interface Output {
    /** Takes a batch that is the rows from {@code from} up to {@code to} of an old one. */
    void addSlice(int batch, int from, int to);

    /** Takes a batch whose rows were copied from the old batches with these numbers. */
    void addCopy(int[] batches, int rows, Array[] columns);
  }

  private final ChunkedArray[] columns;
  private final RowIndex index;
  private final int batchRows;
  private final Output output;

  // The rows of the next batch. The plan's sources are the old batches that those rows come from.
  private final CopyPlan pending = new CopyPlan();
  private final int[] sourceOfBatch;
  private final int[] batchOfSource;
  private int sources;

  private final long[] words = new long[ROWS_PER_STEP / Long.SIZE];

  /**
   * Takes columns that all have the batches of {@code index}, and the most rows of a new batch.
   * Rows that are chosen by a mask or a test ignore that limit.
   */
  public RowSelector(ChunkedArray[] columns, RowIndex index, int batchRows, Output output) {
    this.columns = columns;
    this.index = index;
    this.batchRows = batchRows;
    this.output = output;
    this.sourceOfBatch = new int[index.batchCount()];
    this.batchOfSource = new int[index.batchCount()];
    Arrays.fill(sourceOfBatch, -1);
  }

  /** Adds rows of the table, whose numbers a function gives for 0 and on, up to the count. */
  public void addRows(int count, IntToLongFunction rows) {
    int[] sourceOfRow = new int[Math.min(count, ROWS_PER_STEP)];
    int[] rowInSource = new int[sourceOfRow.length];
    int done = 0;
    while (done < count) {
      int step = Math.min(Math.min(count - done, sourceOfRow.length), batchRows - pending.rows());
      int runs = 0;
      long previous = -1;
      for (int i = 0; i < step; i++) {
        long row = rows.applyAsLong(done + i);
        int batch = index.batchOf(row);
        sourceOfRow[i] = sourceOf(batch);
        rowInSource[i] = index.within(batch, row);
        runs += row == previous + 1 ? 0 : 1;
        previous = row;
      }
      if (prefersRanges(step, runs)) {
        for (int i = 0; i < step; i++) {
          pending.add(sourceOfRow[i], rowInSource[i], 1);
        }
      } else {
        pending.addRows(sourceOfRow, rowInSource, step);
      }
      endBatchIfFull();
      done += step;
    }
  }

  /**
   * Tells whether rows that form so many runs are copied faster by the run. One run needs no copy.
   */
  private static boolean prefersRanges(int rows, int runs) {
    return runs <= 1 || rows / runs >= LONG_RUN;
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
  public void addMarked(int batch, int firstRow, Array marks) {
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

  /** Hands the rows that were added since the last batch to the output, if there are any. */
  public void endBatch() {
    if (pending.rows() == 0) {
      return;
    }
    int[] batches = Arrays.copyOf(batchOfSource, sources);
    for (int batch : batches) {
      sourceOfBatch[batch] = -1;
    }
    emit(batches, pending);
    sources = 0;
    pending.clear();
  }

  /**
   * Emits the planned rows, in halves if one batch cannot hold them. A single range always fits.
   */
  private void emit(int[] batches, CopyPlan plan) {
    if (plan.size() == 1) {
      output.addSlice(batches[plan.source(0)], plan.start(0), plan.end(0));
      return;
    }
    try {
      output.addCopy(batches, plan.rows(), copy(batches, plan));
    } catch (LimitExceededException e) {
      if (e.getCause() instanceof OutOfMemoryError) {
        throw e;
      }
      emit(batches, part(plan, 0, plan.size() / 2));
      emit(batches, part(plan, plan.size() / 2, plan.size()));
    }
  }

  private static CopyPlan part(CopyPlan plan, int from, int to) {
    CopyPlan part = new CopyPlan();
    for (int range = from; range < to; range++) {
      part.add(plan.source(range), plan.start(range), plan.count(range));
    }
    return part;
  }

  private Array[] copy(int[] batches, CopyPlan plan) {
    Array[] copies = new Array[columns.length];
    Array[] parts = new Array[batches.length];
    for (int column = 0; column < copies.length; column++) {
      for (int i = 0; i < parts.length; i++) {
        parts[i] = columns[column].chunk(batches[i]);
      }
      try {
        copies[column] = parts[0].gather(parts, plan);
      } catch (ArrowException e) {
        String name = parts[0].place().column();
        throw name == null ? e : e.orAt(ErrorPlace.ofColumn(name));
      }
    }
    return copies;
  }
}
