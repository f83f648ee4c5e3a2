package dev.sagitta.table;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.internal.cast.Unification;
import dev.sagitta.type.Schema;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Joins the rows of several tables. */
final class Concatenation {
  private Concatenation() {}

  /** Returns the first table, whose metadata the result gets. */
  static Table first(List<Table> tables) {
    if (tables.isEmpty()) {
      throw new IllegalArgumentException("expected at least one table, found none");
    }
    return tables.get(0);
  }

  /** Joins tables that have the fields of a schema. */
  static Table join(Schema schema, List<Table> tables) {
    List<RecordBatch> joined = new ArrayList<>();
    for (Table table : tables) {
      for (RecordBatch batch : table.batches()) {
        joined.add(batch.withSchema(schema));
      }
    }
    return first(tables).with(schema, joined);
  }

  static Table unified(List<Table> tables) {
    List<Schema> schemas = new ArrayList<>(List.of(first(tables).schema()));
    for (Table table : tables) {
      schemas.add(table.schema());
    }
    Schema schema = Unification.of(schemas);
    List<Table> parts = new ArrayList<>();
    long rowsBefore = 0;
    for (Table table : tables) {
      try {
        parts.add(Casting.cast(table, schema, RoundingMode.UNNECESSARY));
      } catch (ConversionException e) {
        throw e.at(e.place().withRow(rowsBefore + e.place().row().orElse(0)));
      }
      rowsBefore += table.numRows();
    }
    return join(schema, parts);
  }
}
