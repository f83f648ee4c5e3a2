package dev.sagitta.table;

import java.util.Iterator;
import java.util.NoSuchElementException;

/** Walks the rows of record batches in order. */
final class RowIterator implements Iterator<Row> {
  private final RecordBatch[] batches;
  private int batch;
  private int index;
  private long number;

  RowIterator(RecordBatch[] batches) {
    this.batches = batches;
  }

  @Override
  public boolean hasNext() {
    while (batch < batches.length && index == batches[batch].numRows()) {
      batch++;
      index = 0;
    }
    return batch < batches.length;
  }

  @Override
  public Row next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return batches[batch].row(index++, number++);
  }
}
