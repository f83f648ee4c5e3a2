package dev.sagitta.build.internal.mapping;

import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.batch.NumberBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads the rows of a table as records. */
public final class RecordReader {
  private RecordReader() {}

  /** Returns a record for each row. Columns that match no component are ignored. */
  public static <T> List<T> readAll(Table table, Class<T> type) {
    ComponentReader root = new ComponentReader(type);
    RecordFactory factory = root.bindFields(table.schema().fields());
    List<T> records = new ArrayList<>(Heap.arrayLength(table.numRows(), Integer.BYTES));
    for (RecordBatch rows : table.batches()) {
      ComponentReader[] components = root.bindColumns(rows);
      for (int first = 0, count; first < rows.numRows(); first += count) {
        count = Math.min(rows.numRows() - first, NumberBlock.SIZE);
        root.decodeBlock(first, count, table.numRows());
        // Adding a block at once spares the garbage collector a note for each record.
        records.addAll(readBlock(factory, components, first, count, records.size()));
      }
    }
    return records;
  }

  @SuppressWarnings("unchecked") // The factory makes records of the class that was asked for.
  private static <T> List<T> readBlock(
      RecordFactory factory, ComponentReader[] components, int first, int count, int rowsBefore) {
    Object[] block = new Object[count];
    int i = 0;
    try {
      for (; i < count; i++) {
        block[i] = factory.create(components, first + i);
      }
    } catch (ConversionException e) {
      throw BuildErrors.inRow(e, rowsBefore + i);
    }
    return (List<T>) Arrays.asList(block);
  }
}
