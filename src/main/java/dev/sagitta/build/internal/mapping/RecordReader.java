package dev.sagitta.build.internal.mapping;

import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import java.util.ArrayList;
import java.util.List;

/** Reads the rows of a table as records. */
public final class RecordReader {
  private RecordReader() {}

  /** Returns a record for each row. Columns that match no component are ignored. */
  public static <T> List<T> readAll(Table table, Class<T> type) {
    ComponentReader root = new ComponentReader(type);
    RecordFactory factory = root.bindFields(table.schema().fields());
    List<T> records = new ArrayList<>(Heap.arrayLength(table.numRows(), Integer.BYTES));
    try {
      for (RecordBatch rows : table.batches()) {
        ComponentReader[] components = root.bindColumns(rows);
        for (int row = 0; row < rows.numRows(); row++) {
          records.add(type.cast(factory.create(components, row)));
        }
      }
    } catch (ConversionException e) {
      throw BuildErrors.inRow(e, records.size());
    }
    return records;
  }
}
