package dev.sagitta.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.compute.Groups;
import dev.sagitta.type.Field;
import dev.sagitta.type.Types;
import dev.sagitta.type.internal.Layouts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Turns long tables into wide ones, and back. */
final class Reshaping {
  /** About what a column's objects take, whatever its length. */
  private static final int BYTES_PER_COLUMN = 1024;

  private Reshaping() {}

  /** Returns a column's values as names for new columns, beside some that are taken. */
  static List<String> namesOf(Column values, List<String> taken) {
    Set<String> known = new HashSet<>(taken);
    List<String> names = new ArrayList<>();
    for (String text : values.cast(Types.utf8()).toStringArray()) {
      String name = String.valueOf(text);
      if (!known.add(name)) {
        throw Projection.repeated(name);
      }
      names.add(name);
    }
    return names;
  }

  /**
   * Returns a column for each heading and a row for each group, given a result for each cell where
   * the two meet.
   */
  static List<Column> spread(
      Column results,
      Aggregate aggregate,
      Groups groups,
      Groups headings,
      Groups cells,
      List<String> names) {
    Heap.requireRoom(
        (double) names.size()
            * (BYTES_PER_COLUMN
                + groups.count() * (Integer.BYTES + bytesPerRow(Table.of(List.of(results))))),
        groups.count() + " rows of " + names.size() + " columns");
    try {
      int[][] picked = new int[names.size()][groups.count()];
      for (int[] column : picked) {
        Arrays.fill(column, cells.count());
      }
      for (int row : cells.firstRows()) {
        picked[headings.of(row)][groups.of(row)] = cells.of(row);
      }
      List<Column> columns = new ArrayList<>();
      for (int i = 0; i < picked.length; i++) {
        columns.add(Aggregation.pick(aggregate, results, picked[i]).withName(names.get(i)));
      }
      return columns;
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted(names.size() + " columns", e);
    }
  }

  static Table unpivot(Table table, String namesTo, String valuesTo, List<String> names) {
    if (names.isEmpty()) {
      throw new IllegalArgumentException("expected at least one column to unpivot, found none");
    }
    Table kept = table.drop(names.toArray(new String[0]));
    if (kept.schema().contains(namesTo)
        || kept.schema().contains(valuesTo)
        || namesTo.equals(valuesTo)) {
      throw Projection.repeated(kept.schema().contains(namesTo) ? namesTo : valuesTo);
    }
    List<Table> stacked = new ArrayList<>();
    for (String name : names) {
      stacked.add(Table.of(List.of(table.column(name).withName(valuesTo))));
    }
    Table values = Table.concatUnified(stacked);
    Table labels = Table.of(List.of(textColumn(namesTo, names)));
    Heap.requireRoom(
        values.numRows() * (bytesPerRow(kept) + bytesPerRow(labels) + bytesPerRow(values)),
        values.numRows() + " rows");
    int rows = Heap.arrayLength(values.numRows(), 1);
    int width = names.size();
    return kept.take(rows, i -> i / width)
        .withColumn(namesTo, labels.take(rows, i -> i % width).column(0))
        .withColumn(
            valuesTo, values.take(rows, i -> i % width * table.numRows() + i / width).column(0));
  }

  private static Column textColumn(String name, List<String> values) {
    ByteSink offsets = new ByteSink(Integer.BYTES);
    offsets.putInt(0);
    ByteSink data = new ByteSink(0);
    for (String value : values) {
      Bytes bytes = Bytes.of(value.getBytes(UTF_8));
      data.put(bytes, 0, bytes.length());
      offsets.putInt(data.size());
    }
    Bytes[] buffers = {offsets.toBytes(), data.toBytes()};
    return Column.of(
        new Field(name, Types.utf8()).withNullable(false),
        List.of(Batches.of(Types.utf8(), values.size(), 0, Bytes.EMPTY, buffers)));
  }

  /** Returns about how many bytes the copy of a row takes. */
  static double bytesPerRow(Table table) {
    double bytes = 0;
    for (RecordBatch batch : table.batches()) {
      for (BaseBatch column : batch.columns) {
        bytes += sizeOf(column);
      }
    }
    return bytes / Math.max(table.numRows(), 1);
  }

  /** Leaves out the values of dictionaries and the data behind views, which copies share. */
  private static long sizeOf(BaseBatch batch) {
    BaseBatch trimmed = batch.trim();
    Bytes[] buffers = trimmed.dataBuffers();
    long bytes = batch.length() / Byte.SIZE;
    for (int i = 0; i < Math.min(buffers.length, Layouts.dataBufferCount(batch.type())); i++) {
      bytes += buffers[i].length();
    }
    for (BaseBatch child : trimmed.childBatches()) {
      bytes += sizeOf(child);
    }
    return bytes;
  }
}
