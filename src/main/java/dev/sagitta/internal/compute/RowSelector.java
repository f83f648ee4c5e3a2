package dev.sagitta.internal.compute;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.array.ChunkedArray;
import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.array.RowIndex;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Collects chosen rows of a table's batches into new batches: the work of take, filter and rechunk.
 */
public final class RowSelector {
  private static final int MARKS_PER_CHUNK = 1 << 12;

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

  /** Takes columns that all have the batches of {@code index}, and the most rows of a new batch. */
  public RowSelector(ChunkedArray[] columns, RowIndex index, int batchRows, Output output) {
    this.columns = columns;
    this.index = index;
    this.batchRows = batchRows;
    this.output = output;
    this.sourceOfBatch = new int[index.batchCount()];
    this.batchOfSource = new int[index.batchCount()];
    Arrays.fill(sourceOfBatch, -1);
  }

  /** Adds one row of the table. */
  public void addRow(long row) {
    int batch = index.batchOf(row);
    add(batch, index.within(batch, row), 1);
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
    int i = 0;
    while (i < marks.length()) {
      int count = marks.equalRowsFrom(i);
      // A long run of equal marks is taken at once, and other marks a chunk at a time.
      if (count < MARKS_PER_CHUNK) {
        count = Math.min(MARKS_PER_CHUNK, marks.length() - i);
        boolean[] chunk = marks.slice(i, i + count).toBooleanArray(false);
        addWhere(batch, firstRow + i, count, at -> chunk[at]);
      } else if (marks.getBoolean(i, false)) {
        add(batch, firstRow + i, count);
      }
      i += count;
    }
  }

  /** Adds those of {@code count} rows that pass a test, which counts them from the first. */
  public void addWhere(int batch, int firstRow, int count, IntPredicate passes) {
    // Packing 64 answers into a word finds their runs without a branch for each.
    for (int done = 0; done < count; done += Math.min(Long.SIZE, count - done)) {
      long word = 0;
      for (int bit = 0, bits = Math.min(Long.SIZE, count - done); bit < bits; bit++) {
        word |= (passes.test(done + bit) ? 1L : 0L) << bit;
      }
      while (word != 0) {
        int start = Long.numberOfTrailingZeros(word);
        long carried = word + Long.lowestOneBit(word);
        add(batch, firstRow + done + start, Long.numberOfTrailingZeros(carried) - start);
        word &= carried;
      }
    }
  }

  private void add(int batch, int start, int count) {
    if (sourceOfBatch[batch] < 0) {
      sourceOfBatch[batch] = sources;
      batchOfSource[sources++] = batch;
    }
    pending.add(sourceOfBatch[batch], start, count);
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
      copies[column] = parts[0].gather(parts, plan);
    }
    return copies;
  }
}
