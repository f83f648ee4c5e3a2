package dev.sagitta.table;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.array.ArrayFactory;
import dev.sagitta.internal.cast.DictionaryTrimming;
import dev.sagitta.internal.cast.SchemaCast;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.type.Schema;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies casts, and the trimming of dictionaries, to the batches of a table. */
final class Casting {
  private final Schema schema;
  private final SchemaCast cast;
  private final @Nullable ArrayFactory factory;
  private final List<RecordBatch> results = new ArrayList<>();

  private Casting(
      Table table, Schema schema, RoundingMode rounding, @Nullable ArrayFactory factory) {
    this.schema = schema;
    this.cast =
        new SchemaCast(
            table.schema(),
            schema,
            rounding,
            (array, field) -> array.factory().withExtension(array, field));
    this.factory = factory == null ? factoryOf(table) : factory;
  }

  /**
   * Returns a table in exactly this schema.
   *
   * @param factory what makes the new columns of a table that has none, if there is one to be had
   */
  static Table cast(
      Table table, Schema schema, RoundingMode rounding, @Nullable ArrayFactory factory) {
    requireNonNull(rounding);
    if (table.schema().fields().equals(schema.fields())) {
      return table.withSchema(schema);
    }
    Casting casting = new Casting(table, schema, rounding, factory);
    long firstRow = 0;
    for (RecordBatch batch : table.batches()) {
      casting.add(batch, firstRow);
      firstRow += batch.numRows();
    }
    return table.with(schema, casting.results);
  }

  /** Returns what makes arrays, which only an existing one knows, or null if the table has none. */
  static @Nullable ArrayFactory factoryOf(Table table) {
    return table.numCols() == 0 || table.batches().isEmpty()
        ? null
        : table.batches().get(0).column(0).array().factory();
  }

  /** Casts a batch, in halves if one batch of the new types cannot hold its rows. */
  private void add(RecordBatch batch, long firstRow) {
    int rows = batch.numRows();
    if (factory == null) {
      if (rows > 0) {
        throw new SchemaException("a table of " + rows + " rows and no columns cannot be cast");
      }
      return;
    }
    Array[] columns = new Array[batch.numCols()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = batch.column(i).array();
    }
    try {
      Array[] converted =
          cast.apply(columns, rows, factory, ErrorPlace.unknown().withRow(firstRow));
      results.add(new RecordBatch(schema, rows, Batch.of(converted), batch.metadata()));
    } catch (LimitExceededException e) {
      if (rows < 2 || e.getCause() instanceof OutOfMemoryError) {
        throw e;
      }
      add(batch.slice(0, rows / 2), firstRow);
      add(batch.slice(rows / 2, rows), firstRow + rows / 2);
    }
  }

  static Table trimDictionaries(Table table) {
    try {
      Table merged = Selection.withOrderedDictionariesMerged(table);
      List<RecordBatch> batches = new ArrayList<>(merged.batches());
      for (int position = 0; position < table.numCols(); position++) {
        List<Array> arrays = new ArrayList<>();
        for (RecordBatch batch : batches) {
          arrays.add(batch.column(position).array());
        }
        // Each array keeps its own order if the orders of a column contradict each other.
        arrays = DictionaryTrimming.trim(arrays, true);
        for (int i = 0; i < batches.size(); i++) {
          batches.set(
              i, batches.get(i).withColumn(table.schema(), position, (Batch) arrays.get(i)));
        }
      }
      return table.with(table.schema(), batches);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the dictionaries of " + table.numRows() + " rows", e);
    }
  }
}
