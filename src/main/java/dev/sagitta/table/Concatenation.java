package dev.sagitta.table;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.internal.cast.Unification;
import dev.sagitta.table.internal.metadata.ToolMetadata;
import dev.sagitta.type.Schema;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Joins the rows of several tables. */
final class Concatenation {
  private Concatenation() {}

  /** Joins tables that have the same fields. */
  static Table alike(List<Table> tables) {
    Schema schema = first(tables).schema();
    long rows = first(tables).numRows();
    for (Table table : tables.subList(1, tables.size())) {
      schema.requireSameFields(table.schema());
      schema =
          schema.withMetadata(
              ToolMetadata.joined(schema, rows, table.schema(), table.numRows(), schema.fields()));
      rows += table.numRows();
    }
    return join(schema, tables);
  }

  /** Joins tables in a schema that holds the values of all. */
  static Table unified(List<Table> tables) {
    Schema schema = first(tables).schema();
    long rows = first(tables).numRows();
    for (Table table : tables.subList(1, tables.size())) {
      schema = Unification.of(schema, rows, table.schema(), table.numRows());
      rows += table.numRows();
    }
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

  private static Table first(List<Table> tables) {
    if (tables.isEmpty()) {
      throw new IllegalArgumentException("expected at least one table, found none");
    }
    return tables.get(0);
  }

  private static Table join(Schema schema, List<Table> tables) {
    List<RecordBatch> joined = new ArrayList<>();
    for (Table table : tables) {
      for (RecordBatch batch : table.batches()) {
        joined.add(batch.withSchema(schema));
      }
    }
    return first(tables).with(schema, joined);
  }
}
