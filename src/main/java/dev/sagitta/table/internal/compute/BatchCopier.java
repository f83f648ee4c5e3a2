package dev.sagitta.table.internal.compute;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.CopyPlan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/**
 * Makes the batches that a {@link RowSelector} plans. Plans that draw on several batches wait, and
 * are then copied a column at a time: one column may fit the processor's cache where a table does
 * not.
 */
public final class BatchCopier {
  /** Bounds the memory of the waiting plans, which take 12 bytes for each range. */
  private static final int MAX_WAITING_RANGES =
      (int) Math.min(1 << 20, Runtime.getRuntime().maxMemory() >> 9);

  /** Receives the new batches, in order. */
  public interface Output {
    /** Takes a batch that is the rows from {@code from} up to {@code to} of an old one. */
    void addSlice(int batch, int from, int to);

    /** Takes a batch whose rows were copied from the old batches with these numbers. */
    void addCopy(int[] batches, int rows, BaseBatch[] columns);
  }

  private final Chunks[] columns;
  private final Output output;
  private final List<PlannedBatch> waiting = new ArrayList<>();
  private long waitingRanges;
  private final Queue<CopyPlan> spentPlans = new ArrayDeque<>();

  BatchCopier(Chunks[] columns, Output output) {
    this.columns = columns;
    this.output = output;
  }

  /** Returns a plan with no rows, which has the room of an earlier one if that has been copied. */
  CopyPlan emptyPlan() {
    CopyPlan spent = spentPlans.poll();
    return spent == null ? new CopyPlan() : spent;
  }

  /**
   * Takes over the plan of the next batch, whose sources are the old batches with these numbers.
   */
  void add(int[] batches, CopyPlan plan) {
    waiting.add(new PlannedBatch(batches, plan, columns.length));
    waitingRanges += plan.size();
    if (batches.length == 1 || columns.length < 2 || waitingRanges >= MAX_WAITING_RANGES) {
      flush();
    }
  }

  /** Hands all waiting batches to the output. */
  void flush() {
    for (int column = 0; column < columns.length; column++) {
      for (PlannedBatch batch : waiting) {
        copyColumn(batch, column);
      }
    }
    for (PlannedBatch batch : waiting) {
      emit(batch);
      batch.plan.clear();
      spentPlans.add(batch.plan);
    }
    waiting.clear();
    waitingRanges = 0;
  }

  private void copyColumn(PlannedBatch batch, int column) {
    if (batch.plan.size() == 1 || batch.isTooLarge) {
      return;
    }
    BaseBatch[] parts = new BaseBatch[batch.sources.length];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = columns[column].chunk(batch.sources[i]);
    }
    try {
      batch.copies[column] = parts[0].gather(parts, batch.plan);
    } catch (ArrowException e) {
      if (!(e instanceof LimitExceededException) || e.getCause() instanceof OutOfMemoryError) {
        String name = parts[0].place().column();
        throw name == null ? e : e.orAt(ErrorPlace.ofColumn(name));
      }
      batch.isTooLarge = true;
    }
  }

  /**
   * Emits a batch, in halves if one cannot hold its rows. A single range is a slice and always
   * fits.
   */
  private void emit(PlannedBatch batch) {
    CopyPlan plan = batch.plan;
    if (plan.size() == 1) {
      output.addSlice(batch.sources[plan.source(0)], plan.start(0), plan.end(0));
    } else if (batch.isTooLarge) {
      emitPart(batch, 0, plan.size() / 2);
      emitPart(batch, plan.size() / 2, plan.size());
    } else {
      output.addCopy(batch.sources, plan.rows(), batch.copies);
    }
  }

  private void emitPart(PlannedBatch whole, int fromRange, int toRange) {
    PlannedBatch part = new PlannedBatch(whole.sources, new CopyPlan(), columns.length);
    for (int range = fromRange; range < toRange; range++) {
      part.plan.add(whole.plan.source(range), whole.plan.start(range), whole.plan.count(range));
    }
    for (int column = 0; column < columns.length; column++) {
      copyColumn(part, column);
    }
    emit(part);
  }

  /** A new batch, whose columns are filled in as they are copied. */
  private static final class PlannedBatch {
    final int[] sources;
    final CopyPlan plan;
    final BaseBatch[] copies;
    boolean isTooLarge;

    PlannedBatch(int[] sources, CopyPlan plan, int columns) {
      this.sources = sources;
      this.plan = plan;
      this.copies = new BaseBatch[columns];
    }
  }
}
