package dev.sagitta.table;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;

/** Makes a table of chosen rows of another: the work behind take, filter, sort and rechunk. */
final class Picker {
  private static final int TAKEN_BATCH_ROWS = 1 << 16;
  private static final int MARKS_PER_CHUNK = 1 << 12;
  private static final int LEAST_BYTES_PER_BATCH = 64;

  private final Table table;
  private final List<RecordBatch> batches;
  private final int batchRows;
  private final List<RecordBatch> results = new ArrayList<>();

  // The rows of the next result. Their ranges name sources, which are the batches that they use.
  private final List<Integer> sources = new ArrayList<>();
  private final int[] sourceOfBatch;
  private final CopyPlan pending = new CopyPlan();

  private Picker(Table table, int batchRows) {
    this.table = table;
    this.batches = table.batches();
    this.batchRows = batchRows;
    this.sourceOfBatch = new int[batches.size()];
    Arrays.fill(sourceOfBatch, -1);
  }

  static Table take(Table table, int count, IntToLongFunction rows) {
    return pick(withRanksSettled(table), TAKEN_BATCH_ROWS, picker -> picker.addRows(count, rows));
  }

  /** Merges replaced ordered dictionaries in the table's order, which taking rows would lose. */
  private static Table withRanksSettled(Table table) {
    Table settled = table;
    for (int i = 0; i < table.numCols(); i++) {
      if (table.schema().field(i).type() instanceof DictionaryType type
          && type.ordered()
          && replacesDictionary(table.column(i).batches())) {
        Column merged = rechunk(table.select(i), Integer.MAX_VALUE).column(0);
        settled = Alignment.withColumn(settled, i, merged);
      }
    }
    return settled;
  }

  private static boolean replacesDictionary(List<Batch> batches) {
    for (int i = 1; i < batches.size(); i++) {
      if (!batches.get(i).keepsDictionaryOf(batches.get(i - 1))) {
        return true;
      }
    }
    return false;
  }

  static Table filter(Table table, Predicate<? super Row> predicate) {
    return pick(table, Integer.MAX_VALUE, picker -> picker.addMatches(predicate));
  }

  static Table filter(Table table, Column mask) {
    return pick(table, Integer.MAX_VALUE, picker -> picker.addMarked(mask));
  }

  static Table filter(Table table, boolean[] mask) {
    return pick(table, Integer.MAX_VALUE, picker -> picker.addMarked(mask));
  }

  static Table rechunk(Table table, int rows) {
    Heap.arrayLength(table.numRows() / rows, LEAST_BYTES_PER_BATCH);
    return pick(table, rows, Picker::addAll);
  }

  private static Table pick(Table table, int batchRows, Consumer<Picker> choice) {
    try {
      return new Picker(table, batchRows).finish(choice);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the rows chosen from a table of " + table.numRows(), e);
    }
  }

  private Table finish(Consumer<Picker> choice) {
    choice.accept(this);
    flush();
    return table.with(table.schema(), results);
  }

  private void addRows(int count, IntToLongFunction rows) {
    RowIndex index = table.index;
    for (int i = 0; i < count; i++) {
      long row = rows.applyAsLong(i);
      int batch = index.batchOf(row);
      add(batch, index.within(batch, row), 1);
    }
  }

  private void addMatches(Predicate<? super Row> predicate) {
    Schema schema = table.schema();
    for (int batch = 0; batch < batches.size(); batch++) {
      RecordBatch rows = batches.get(batch);
      long first = table.index.start(batch);
      addWhere(
          batch,
          0,
          rows.numRows(),
          i -> predicate.test(new Row(schema, rows.columns, i, first + i)));
      flush();
    }
  }

  private void addMarked(Column mask) {
    for (int batch = 0; batch < batches.size(); batch++) {
      int row = 0;
      Column part = mask.slice(table.index.start(batch), table.index.start(batch + 1));
      for (Batch marks : part.batches()) {
        addMarked(batch, row, marks);
        row += marks.length();
      }
      flush();
    }
  }

  /** Takes a long run of equal marks at once, and the others a chunk at a time. */
  private void addMarked(int batch, int firstRow, Batch marks) {
    int i = 0;
    while (i < marks.length()) {
      int count = marks.repeats(i);
      if (count < MARKS_PER_CHUNK) {
        count = Math.min(MARKS_PER_CHUNK, marks.length() - i);
        boolean[] chunk = marks.slice(i, i + count).toBooleanArray(false);
        addWhere(batch, firstRow + i, count, at -> chunk[at]);
      } else if (marks.getBoolean(i, false)) {
        add(batch, firstRow + i, count);
      }
      i += count;
    }
  }

  private void addMarked(boolean[] mask) {
    for (int batch = 0; batch < batches.size(); batch++) {
      int first = (int) table.index.start(batch);
      addWhere(batch, 0, batches.get(batch).numRows(), i -> mask[first + i]);
      flush();
    }
  }

  /** Adds those of {@code count} rows that pass a test, which counts them from the first. */
  private void addWhere(int batch, int firstRow, int count, IntPredicate passes) {
    // Packing 64 answers into a word finds their runs without a branch for each.
    for (int done = 0; done < count; done += Math.min(Long.SIZE, count - done)) {
      long word = 0;
      for (int bit = 0, bits = Math.min(Long.SIZE, count - done); bit < bits; bit++) {
        word |= (passes.test(done + bit) ? 1L : 0L) << bit;
      }
      while (word != 0) {
        int start = Long.numberOfTrailingZeros(word);
        long carried = word + Long.lowestOneBit(word);
        add(batch, firstRow + done + start, Long.numberOfTrailingZeros(carried) - start);
        word &= carried;
      }
    }
  }

  private void addAll() {
    for (int batch = 0; batch < batches.size(); batch++) {
      int length = batches.get(batch).numRows();
      int row = 0;
      while (row < length) {
        int count = Math.min(length - row, batchRows - pending.rows());
        add(batch, row, count);
        row += count;
      }
    }
  }

  private void add(int batch, int start, int count) {
    if (sourceOfBatch[batch] < 0) {
      sourceOfBatch[batch] = sources.size();
      sources.add(batch);
    }
    pending.add(sourceOfBatch[batch], start, count);
    if (pending.rows() == batchRows) {
      flush();
    }
  }

  private void flush() {
    if (pending.rows() == 0) {
      return;
    }
    RecordBatch[] used = new RecordBatch[sources.size()];
    for (int i = 0; i < used.length; i++) {
      used[i] = batches.get(sources.get(i));
      sourceOfBatch[sources.get(i)] = -1;
    }
    emit(used, pending);
    sources.clear();
    pending.clear();
  }

  /** Halves what one batch cannot hold. That ends, because a single range is a slice. */
  private void emit(RecordBatch[] used, CopyPlan ranges) {
    if (ranges.size() == 1) {
      results.add(used[ranges.source(0)].slice(ranges.start(0), ranges.end(0)));
      return;
    }
    try {
      results.add(copy(used, ranges));
    } catch (LimitExceededException e) {
      if (e.getCause() instanceof OutOfMemoryError) {
        throw e;
      }
      emit(used, part(ranges, 0, ranges.size() / 2));
      emit(used, part(ranges, ranges.size() / 2, ranges.size()));
    }
  }

  private static CopyPlan part(CopyPlan ranges, int from, int to) {
    CopyPlan part = new CopyPlan();
    for (int range = from; range < to; range++) {
      part.add(ranges.source(range), ranges.start(range), ranges.count(range));
    }
    return part;
  }

  private RecordBatch copy(RecordBatch[] used, CopyPlan ranges) {
    Batch[] columns = new Batch[table.numCols()];
    Batch[] parts = new Batch[used.length];
    for (int column = 0; column < columns.length; column++) {
      for (int i = 0; i < used.length; i++) {
        parts[i] = used[i].column(column);
      }
      columns[column] = parts[0].gather(parts, ranges);
    }
    return new RecordBatch(table.schema(), ranges.rows(), columns, sharedMetadata(used));
  }

  private static Metadata sharedMetadata(RecordBatch[] used) {
    for (RecordBatch batch : used) {
      if (!batch.metadata().equals(used[0].metadata())) {
        return Metadata.empty();
      }
    }
    return used[0].metadata();
  }
}
