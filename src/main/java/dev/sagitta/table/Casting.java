package dev.sagitta.table;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.cast.Inheritance;
import dev.sagitta.table.internal.cast.SchemaCast;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Applies a cast to the batches of a table. */
final class Casting {
  private final Schema schema;
  private final SchemaCast cast;

  private final List<RecordBatch> results = new ArrayList<>();

  private Casting(Table table, Schema schema, RoundingMode rounding) {
    this.schema = schema;
    this.cast = new SchemaCast(table.schema(), schema, rounding, List.of());
  }

  /** Returns a table in a schema, with the metadata of its own that stays true. */
  static Table castInheriting(Table table, Schema wanted, RoundingMode rounding) {
    Set<String> mapped = new HashSet<>();
    for (int i = 0; i < table.numCols() && !table.batches().isEmpty(); i++) {
      addMapped(table.schema().field(i), table.batches().get(0).columns[i], mapped);
    }
    return cast(table, Inheritance.of(table.schema(), wanted, mapped), rounding);
  }

  /** Collects the extension types, at any depth, that give other values than the stored ones. */
  private static void addMapped(Field field, BaseBatch batch, Set<String> names) {
    BaseBatch stored = batch.storage();
    if (stored != batch && field.extensionName() != null) {
      names.add(field.extensionName());
    }
    List<Field> children = field.type().children();
    for (int i = 0; i < children.size(); i++) {
      addMapped(children.get(i), stored.child(i), names);
    }
  }

  /** Returns a table in exactly this schema. */
  static Table cast(Table table, Schema schema, RoundingMode rounding) {
    requireNonNull(rounding);
    if (table.schema().fields().equals(schema.fields())) {
      return table.withSchema(schema);
    }
    Casting casting = new Casting(table, schema, rounding);
    long firstRow = 0;
    // Values that only left-out rows use need no cast.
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
