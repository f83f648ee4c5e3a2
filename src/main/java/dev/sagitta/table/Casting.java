package dev.sagitta.table;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.cast.SchemaCast;
import dev.sagitta.type.Schema;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Applies casts, and the trimming of dictionaries, to the batches of a table. */
final class Casting {
  private final Schema schema;
  private final SchemaCast cast;

  private final List<RecordBatch> results = new ArrayList<>();

  private Casting(Table table, Schema schema, RoundingMode rounding) {
    this.schema = schema;
    this.cast = new SchemaCast(table.schema(), schema, rounding, List.of());
  }

  /** Returns a table in exactly this schema. */
  static Table cast(Table table, Schema schema, RoundingMode rounding) {
    requireNonNull(rounding);
    if (table.schema().fields().equals(schema.fields())) {
      return table.withSchema(schema);
    }
    Casting casting = new Casting(table, schema, rounding);
    long firstRow = 0;
    // A cast makes new dictionaries, which would not know that rows were left out.
    for (RecordBatch batch : table.withoutLeftOutValues().batches()) {
      casting.add(batch, firstRow);
      firstRow += batch.numRows();
    }
    return table.with(schema, casting.results);
  }

  /** Casts a batch, in halves if one batch of the new types cannot hold its rows. */
  private void add(RecordBatch batch, long firstRow) {
    int rows = batch.numRows();
    try {
      BaseBatch[] converted =
          cast.apply(batch.columns, rows, ErrorPlace.unknown().withRow(firstRow));
      results.add(new RecordBatch(schema, rows, converted, batch.metadata()));
    } catch (LimitExceededException e) {
      if (rows < 2 || e.getCause() instanceof OutOfMemoryError) {
        throw e;
      }
      add(batch.part(0, rows / 2), firstRow);
      add(batch.part(rows / 2, rows), firstRow + rows / 2);
    }
  }
}
