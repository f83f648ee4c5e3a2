package dev.sagitta.table;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NullBatches;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns columns, whose batches may end at different rows, into record batches without copying. */
final class BatchAlignment {
  private BatchAlignment() {}

  /** Returns record batches that end wherever a batch of one of the columns does. */
  static RecordBatch[] recordBatches(Schema schema, List<Column> columns) {
    List<RecordBatch> batches = new ArrayList<>();
    long from = 0;
    for (long to : ends(columns)) {
      if (to > from) {
        BaseBatch[] parts = new BaseBatch[columns.size()];
        for (int i = 0; i < parts.length; i++) {
          parts[i] = columns.get(i).slice(from, to).batches[0];
        }
        batches.add(new RecordBatch(schema, (int) (to - from), parts, Metadata.empty()));
        from = to;
      }
    }
    return batches.toArray(new RecordBatch[0]);
  }

  /** Returns a table with a column in the place of one of its own, or after the last. */
  static Table withColumn(Table table, int position, Column column) {
    List<Field> fields = new ArrayList<>(table.schema().fields());
    if (position < fields.size()) {
      fields.set(position, column.field());
    } else {
      fields.add(column.field());
    }
    Schema schema = new Schema(fields, table.schema().metadata());
    if (table.numCols() == 0 && table.numRows() == 0) {
      return table.with(schema, Arrays.asList(recordBatches(schema, List.of(column))));
    }
    RecordBatch.requireLength(column.field(), table.numRows(), column.length());
    List<RecordBatch> batches = new ArrayList<>();
    long first = 0;
    for (RecordBatch batch : table.batches()) {
      if (batch.numRows() == 0) {
        batches.add(batch.withColumn(schema, position, noRows(column)));
      }
      int from = 0;
      for (BaseBatch part : column.slice(first, first + batch.numRows()).batches) {
        batches.add(batch.slice(from, from + part.length()).withColumn(schema, position, part));
        from += part.length();
      }
      first += batch.numRows();
    }
    return table.with(schema, batches);
  }

  /**
   * Returns a batch of a column's type with no rows, to keep an empty record batch and its
   * metadata.
   */
  private static BaseBatch noRows(Column column) {
    return column.batches.length > 0
        ? column.batches[0].slice(0, 0)
        : NullBatches.of(column.type(), 0);
  }

  private static long[] ends(List<Column> columns) {
    int count = 0;
    for (Column column : columns) {
      count += column.batches.length;
    }
    long[] ends = new long[count];
    int at = 0;
    for (Column column : columns) {
      long end = 0;
      for (BaseBatch batch : column.batches) {
        end += batch.length();
        ends[at++] = end;
      }
    }
    Arrays.sort(ends);
    return ends;
  }
}
