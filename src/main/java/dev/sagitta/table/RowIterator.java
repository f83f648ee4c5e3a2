package dev.sagitta.table;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Walks the rows of record batches in order. */
final class RowIterator implements Iterator<Row> {
  private final RecordBatch[] batches;
  private int nextBatch;
  private @Nullable RecordBatch current;
  private int rows;
  private int index;
  private long number;

  RowIterator(RecordBatch[] batches) {
    this.batches = batches;
  }

  @Override
  public boolean hasNext() {
    while (index == rows && nextBatch < batches.length) {
      current = batches[nextBatch++];
      rows = current.numRows();
      index = 0;
    }
    return index < rows;
  }

  @Override
  public Row next() {
    if (index == rows && !hasNext()) {
      throw new NoSuchElementException();
    }
    return requireNonNull(current).row(index++, number++);
  }
}
