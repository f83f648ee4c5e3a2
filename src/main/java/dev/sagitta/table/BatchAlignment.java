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
        BaseBatch[] parts = parts(columns, from, to);
        batches.add(new RecordBatch(schema, (int) (to - from), parts, Metadata.empty()));
        from = to;
      }
    }
    return batches.toArray(new RecordBatch[0]);
  }

  /** Returns a table with a column in the place of one of its own, or after the last. */
  static Table withColumn(Table table, int position, Column column) {
    return withColumns(table, position, position < table.numCols() ? 1 : 0, List.of(column));
  }

  /**
   * Returns a table with these columns in the place of {@code replaced} of its own, from a position
   * on. The metadata of its schema stays as it is.
   */
  static Table withColumns(Table table, int position, int replaced, List<Column> columns) {
    List<Field> fields = new ArrayList<>();
    for (Column column : columns) {
      fields.add(column.field());
    }
    Schema schema =
        new Schema(
            spliced(table.schema().fields(), position, replaced, fields),
            table.schema().metadata());
    boolean isBlank = table.numCols() == 0 && table.numRows() == 0 && !columns.isEmpty();
    for (Column column : columns) {
      long rows = isBlank ? columns.get(0).length() : table.numRows();
      RecordBatch.requireLength(column.field(), rows, column.length());
    }
    if (isBlank) {
      return table.with(schema, Arrays.asList(recordBatches(schema, columns)));
    }
    long[] ends = ends(columns);
    int nextEnd = 0;
    List<RecordBatch> batches = new ArrayList<>();
    long first = 0;
    for (RecordBatch batch : table.batches()) {
      long last = first + batch.numRows();
      long from = first;
      do {
        while (nextEnd < ends.length && ends[nextEnd] <= from) {
          nextEnd++;
        }
        long to = nextEnd < ends.length ? Math.min(ends[nextEnd], last) : last;
        RecordBatch own = batch.part((int) (from - first), (int) (to - first));
        List<BaseBatch> added = Arrays.asList(parts(columns, from, to));
        BaseBatch[] all =
            BaseBatch.arrayOf(spliced(Arrays.asList(own.columns), position, replaced, added));
        batches.add(new RecordBatch(schema, own.numRows(), all, batch.metadata()));
        from = to;
      } while (from < last);
      first = last;
    }
    return table.with(schema, batches);
  }

  private static <T> List<T> spliced(List<T> own, int position, int replaced, List<T> added) {
    List<T> all = new ArrayList<>(own.subList(0, position));
    all.addAll(added);
    all.addAll(own.subList(position + replaced, own.size()));
    return all;
  }

  /** Returns a range of rows of each column. No batch of theirs may end inside it. */
  private static BaseBatch[] parts(List<Column> columns, long from, long to) {
    BaseBatch[] parts = new BaseBatch[columns.size()];
    for (int i = 0; i < parts.length; i++) {
      Column column = columns.get(i);
      if (from == to) {
        parts[i] = noRows(column);
      } else {
        int batch = column.index.batchOf(from);
        int start = column.index.within(batch, from);
        parts[i] = column.batches[batch].part(start, start + (int) (to - from));
      }
    }
    return parts;
  }

  /**
   * Returns a batch of a column's type with no rows, to keep an empty record batch and its
   * metadata.
   */
  private static BaseBatch noRows(Column column) {
    return column.batches.length > 0
        ? column.batches[0].part(0, 0)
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
