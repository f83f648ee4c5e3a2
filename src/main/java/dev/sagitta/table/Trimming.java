package dev.sagitta.table;

import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.cast.DictionaryTrimming;
import dev.sagitta.table.internal.metadata.FieldMetadata;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Drops the values of a table's dictionaries that its rows do not use. */
final class Trimming {
  private Trimming() {}

  /** Trims every dictionary, ordered ones too. */
  static Table all(Table table) {
    // Each batch keeps its own order if the orders of a column contradict each other.
    Table trimmed = trim(Selection.withOrderedDictionariesMerged(table), true);
    return Casting.cast(
        trimmed, FieldMetadata.withoutEnumMembers(table.schema()), RoundingMode.UNNECESSARY);
  }

  /** Trims the unordered dictionaries of the columns from which rows were left out. */
  static Table selections(Table table) {
    return DictionaryTrimming.hasDictionary(table.schema().fields()) ? trim(table, false) : table;
  }

  private static Table trim(Table table, boolean all) {
    try {
      List<List<BaseBatch>> columns = new ArrayList<>();
      for (int i = 0; i < table.numCols(); i++) {
        Column column = table.column(i);
        List<BaseBatch> batches = Arrays.asList(column.batches);
        columns.add(all || column.isSelection() ? DictionaryTrimming.trim(batches, all) : batches);
      }
      List<RecordBatch> trimmed = new ArrayList<>();
      for (RecordBatch batch : table.batches()) {
        BaseBatch[] parts = new BaseBatch[columns.size()];
        for (int i = 0; i < parts.length; i++) {
          parts[i] = columns.get(i).get(trimmed.size());
        }
        trimmed.add(new RecordBatch(table.schema(), batch.numRows(), parts, batch.metadata()));
      }
      return table.with(table.schema(), trimmed);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the dictionaries of " + table.numRows() + " rows", e);
    }
  }
}
