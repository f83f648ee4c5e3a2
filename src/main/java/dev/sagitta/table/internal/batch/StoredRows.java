package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Heap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/** A growing list of rows of any batches, in eight bytes for each. It keeps those batches. */
public final class StoredRows {
  private final List<BaseBatch> sources = new ArrayList<>();
  private final IdentityHashMap<BaseBatch, Integer> sourceNumbers = new IdentityHashMap<>(2);
  private int[] sourceOfRow = {};
  private int[] rowInSource = {};
  private int size;

  /** Returns the number of rows. */
  public int size() {
    return size;
  }

  /** Appends a row. */
  public void add(BaseBatch batch, int row) {
    if (size == rowInSource.length) {
      int capacity = Heap.arrayLength(size + size / 2L + 8, 2 * Integer.BYTES);
      sourceOfRow = Arrays.copyOf(sourceOfRow, capacity);
      rowInSource = Arrays.copyOf(rowInSource, capacity);
    }
    sourceOfRow[size] =
        size > 0 && batch(size - 1) == batch ? sourceOfRow[size - 1] : numberOf(batch);
    rowInSource[size++] = row;
  }

  private int numberOf(BaseBatch batch) {
    Integer known = sourceNumbers.putIfAbsent(batch, sources.size());
    if (known != null) {
      return known;
    }
    sources.add(batch);
    return sources.size() - 1;
  }

  private BaseBatch batch(int position) {
    return sources.get(sourceOfRow[position]);
  }

  /** Tells whether the row at a position of this list is equal to a row of a batch. */
  public boolean isEqual(int position, BaseBatch batch, int row, Order.By by) {
    return Order.compare(batch(position), rowInSource[position], batch, row, by) == 0;
  }

  /** Copies the rows, of which there must be some, into one batch. */
  BaseBatch copy() {
    CopyPlan plan = new CopyPlan();
    for (int i = 0; i < size; i++) {
      plan.add(sourceOfRow[i], rowInSource[i], 1);
    }
    return Gather.rows(BaseBatch.arrayOf(sources), plan);
  }
}
