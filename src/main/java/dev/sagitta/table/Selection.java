package dev.sagitta.table;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.NullBatches;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.cast.DictionaryTrimming;
import dev.sagitta.table.internal.compute.BatchCopier;
import dev.sagitta.table.internal.compute.Chunks;
import dev.sagitta.table.internal.compute.OrderedDictionaries;
import dev.sagitta.table.internal.compute.RandomRows;
import dev.sagitta.table.internal.compute.RowIndex;
import dev.sagitta.table.internal.compute.RowSelector;
import dev.sagitta.table.internal.condition.RowFilter;
import dev.sagitta.table.internal.metadata.RowEdit;
import dev.sagitta.table.internal.metadata.ToolMetadata;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import dev.sagitta.type.internal.Fields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;

/** Makes a table of chosen rows of another, for take, filter, sort and rechunk. */
final class Selection implements BatchCopier.Output {
  private static final int TAKEN_BATCH_ROWS = 1 << 16;
  private static final int LEAST_BYTES_PER_BATCH = 64;

  private final Table table;
  private final List<RecordBatch> batches;
  private final List<RecordBatch> results = new ArrayList<>();

  private Selection(Table table) {
    this.table = table;
    this.batches = table.batches();
  }

  static Table slice(Table table, long from, long to) {
    RowIndex index = table.index;
    index.checkRange(from, to);
    List<RecordBatch> parts = new ArrayList<>();
    long row = from;
    while (row < to) {
      int batch = index.batchOf(row);
      parts.add(table.batches().get(batch).slice(index.clamp(batch, row), index.clamp(batch, to)));
      row = index.start(batch + 1);
    }
    return marked(table.with(table.schema(), parts), table, to - from < table.numRows());
  }

  static Table take(Table table, int count, IntToLongFunction rows) {
    Table taken =
        select(
            withOrderedDictionariesMerged(table),
            TAKEN_BATCH_ROWS,
            selector -> selector.addRows(count, rows));
    return marked(taken, table, !takesEveryRow(table, count, rows));
  }

  private static boolean takesEveryRow(Table table, int count, IntToLongFunction rows) {
    if (count < table.numRows() || !DictionaryTrimming.hasDictionary(table.schema().fields())) {
      return count >= table.numRows();
    }
    BitSet taken = new BitSet((int) table.numRows());
    for (int i = 0; i < count; i++) {
      taken.set((int) rows.applyAsLong(i));
    }
    return taken.cardinality() == table.numRows();
  }

  /**
   * Marks the columns of a result as {@linkplain BaseBatch#asSelection selections} if rows of the
   * source were left out, now or earlier. It removes the marks that merely reordering or regrouping
   * rows has set.
   */
  private static Table marked(Table result, Table source, boolean leftRowsOut) {
    if (!DictionaryTrimming.hasDictionary(source.schema().fields())) {
      return result;
    }
    boolean[] selections = new boolean[source.numCols()];
    for (int i = 0; i < selections.length; i++) {
      selections[i] = leftRowsOut || source.column(i).isSelection();
    }
    List<RecordBatch> batches = new ArrayList<>();
    for (RecordBatch batch : result.batches()) {
      BaseBatch[] columns = new BaseBatch[selections.length];
      for (int i = 0; i < columns.length; i++) {
        columns[i] = batch.columns[i].withSelection(selections[i]);
      }
      batches.add(new RecordBatch(result.schema(), batch.numRows(), columns, batch.metadata()));
    }
    return result.with(result.schema(), batches);
  }

  /**
   * Gives each ordered dictionary of a table one form for all batches. New batches would otherwise
   * each merge just the dictionaries that they draw on, and could disagree about the order.
   */
  static Table withOrderedDictionariesMerged(Table table) {
    Table merged = table;
    for (int i = 0; i < table.numCols(); i++) {
      if (OrderedDictionaries.shouldBeMerged(table.column(i).chunks())) {
        Column joined = regroup(table.select(i), Integer.MAX_VALUE).column(0);
        merged = BatchAlignment.withColumn(merged, i, joined);
      }
    }
    return merged;
  }

  /** Returns the levels of an ordered dictionary column that has rows, in order. */
  static BaseBatch levelsOf(Column column) {
    Dictionary longest = null;
    for (BaseBatch batch :
        withOrderedDictionariesMerged(Table.of(List.of(column))).column(0).batches) {
      Dictionary own = Batches.dictionaryOf(batch);
      longest = longest == null || own.length() > longest.length() ? own : longest;
    }
    return requireNonNull(longest).values();
  }

  /**
   * Returns the rows with these numbers, among which the number after the last row stands for a row
   * of nulls.
   */
  static Table takeOrNull(Table table, int[] rows) {
    Table source =
        Arrays.stream(rows).anyMatch(row -> row == table.numRows()) ? withNullRow(table) : table;
    // Rows are copied faster from one batch, which is worth making if each is taken several times.
    return (source.numRows() < rows.length / 4 ? source.rechunk(rows.length) : source).take(rows);
  }

  /** Returns a table with a row of nulls after its own. */
  private static Table withNullRow(Table table) {
    BaseBatch[] nulls = new BaseBatch[table.numCols()];
    for (int i = 0; i < nulls.length; i++) {
      Column column = table.column(i);

      nulls[i] = NullBatches.of(column.type(), 1);
      nulls[i] = column.batches.length == 0 ? nulls[i] : column.batches[0].withStorage(nulls[i]);
    }
    Schema schema = Fields.allNullable(ToolMetadata.withRows(table.schema(), RowEdit.CHOSEN));
    List<RecordBatch> batches = new ArrayList<>(table.withSchema(schema).batches());
    batches.add(new RecordBatch(schema, 1, nulls, Metadata.empty()));
    return table.with(schema, batches);
  }

  static Table filter(Table table, Predicate<? super Row> predicate) {
    Schema schema = table.schema();
    return selectFromEachBatch(
        table,
        (selector, batch) -> {
          BaseBatch[] columns = table.batches().get(batch).columns;
          long first = table.index.start(batch);
          selector.addWhere(
              batch,
              0,
              table.index.length(batch),
              i -> predicate.test(new Row(schema, columns, i, first + i)));
        });
  }

  static Table filter(Table table, Column mask) {
    return selectFromEachBatch(
        table,
        (selector, batch) -> {
          int row = 0;
          for (BaseBatch marks :
              mask.slice(table.index.start(batch), table.index.start(batch + 1)).batches) {
            selector.addMarked(batch, row, marks);
            row += marks.length();
          }
        });
  }

  static Table filter(Table table, Condition condition) {
    RowFilter test = condition.bind(table, true);
    long[] bits = new long[RowFilter.WORDS];
    return selectFromEachBatch(
        table,
        (selector, batch) -> {
          RecordBatch rows = table.batches().get(batch);
          for (int first = 0, count; first < rows.numRows(); first += count) {
            count = Math.min(rows.numRows() - first, NumberBlock.SIZE);
            test.mark(rows.columns, first, count, bits);
            selector.addBits(batch, first, count, bits);
          }
        });
  }

  static Table filter(Table table, boolean[] mask) {
    return selectFromEachBatch(
        table,
        (selector, batch) -> {
          int first = (int) table.index.start(batch);
          selector.addWhere(batch, 0, table.index.length(batch), i -> mask[first + i]);
        });
  }

  static Table rechunk(Table table, int rows) {
    // Refuses at once a result with more batches than the heap could hold.
    Heap.arrayLength(table.numRows() / rows, LEAST_BYTES_PER_BATCH);
    return regroup(withOrderedDictionariesMerged(table), rows);
  }

  private static Table regroup(Table table, int rows) {
    return marked(select(table, rows, RowSelector::addAll), table, false);
  }

  static Table sample(Table table, int count, long seed) {
    if (count < 0) {
      throw new IllegalArgumentException("expected 0 or more rows, found " + count);
    }
    return count >= table.numRows()
        ? table
        : table.take(RandomRows.choose(count, table.numRows(), seed));
  }

  /** Makes one new batch of the rows that are chosen from each old one. */
  private static Table selectFromEachBatch(Table table, ObjIntConsumer<RowSelector> choice) {
    Table chosen =
        select(
            table,
            Integer.MAX_VALUE,
            selector -> {
              for (int batch = 0; batch < table.index.batchCount(); batch++) {
                choice.accept(selector, batch);
                selector.endBatch();
              }
            });
    return marked(chosen, table, chosen.numRows() < table.numRows());
  }

  private static Table select(Table table, int batchRows, Consumer<RowSelector> choice) {
    try {
      return new Selection(table).collect(batchRows, choice);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the rows chosen from a table of " + table.numRows(), e);
    }
  }

  private Table collect(int batchRows, Consumer<RowSelector> choice) {
    Chunks[] columns = new Chunks[table.numCols()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = table.column(i).chunks();
    }
    RowSelector selector = new RowSelector(columns, table.index, batchRows, this);
    choice.accept(selector);
    selector.finish();
    return table.with(table.schema(), results);
  }

  @Override
  public void addSlice(int batch, int from, int to) {
    results.add(batches.get(batch).part(from, to));
  }

  @Override
  public void addCopy(int[] sources, int rows, BaseBatch[] columns) {
    results.add(new RecordBatch(table.schema(), rows, columns, sharedMetadata(sources)));
  }

  private Metadata sharedMetadata(int[] sources) {
    Metadata first = batches.get(sources[0]).metadata();
    for (int source : sources) {
      if (!batches.get(source).metadata().equals(first)) {
        return Metadata.empty();
      }
    }
    return first;
  }
}
