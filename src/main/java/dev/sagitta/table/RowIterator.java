package dev.sagitta.table;

import dev.sagitta.type.Schema;
import java.util.Iterator;
import java.util.NoSuchElementException;

/**
 * Walks the rows of record batches in order. No rarely called method is handed the iterator, so the
 * JIT compiler can keep it in registers.
 */
final class RowIterator implements Iterator<Row> {
  private final Schema schema;
  private final RecordBatch[] batches;
  private final long total;
  private int batch;
  private Batch[] columns;
  private int rows;
  private int index;
  private long first;

  RowIterator(Schema schema, RecordBatch[] batches, long total) {
    this.schema = schema;
    this.batches = batches;
    this.total = total;
    this.columns = batches.length == 0 ? new Batch[0] : batches[0].columns;
    this.rows = batches.length == 0 ? 0 : batches[0].numRows();
  }

  @Override
  public boolean hasNext() {
    return index < rows || first + rows < total;
  }

  @Override
  public Row next() {
    if (index >= rows) {
      batch = nextWithRows(batches, batch);
      first += rows;
      columns = batches[batch].columns;
      rows = batches[batch].numRows();
      index = 0;
    }
    int row = index++;
    return new Row(schema, columns, row, first + row);
  }

  private static int nextWithRows(RecordBatch[] batches, int after) {
    for (int i = after + 1; i < batches.length; i++) {
      if (batches[i].numRows() > 0) {
        return i;
      }
    }
    throw new NoSuchElementException();
  }
}
