package dev.sagitta.table;

import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Chooses and renames the columns of a table. */
final class Projection {
  private Projection() {}

  static Table select(Table table, int[] positions) {
    List<Field> fields = new ArrayList<>();
    for (int position : positions) {
      fields.add(table.schema().field(position));
    }
    Schema selection = new Schema(fields, table.schema().metadata());
    List<RecordBatch> selected = new ArrayList<>();
    for (RecordBatch batch : table.batches()) {
      selected.add(batch.select(selection, positions));
    }
    return table.with(selection, selected);
  }

  static Table select(Table table, int[] positions, List<String> newNames) {
    if (newNames.size() != positions.length) {
      throw new IllegalArgumentException(
          "expected " + positions.length + " new names, found " + newNames.size());
    }
    List<Field> fields = new ArrayList<>();
    for (String name : newNames) {
      fields.add(table.schema().field(positions[fields.size()]).withName(name));
    }
    return select(table, positions).withSchema(new Schema(fields, table.schema().metadata()));
  }

  static Table rename(Table table, int position, String newName) {
    List<Field> fields = new ArrayList<>(table.schema().fields());
    fields.set(position, fields.get(position).withName(newName));
    return table.withSchema(new Schema(fields, table.schema().metadata()));
  }

  static Table drop(Table table, String[] names) {
    Schema schema = table.schema();
    Set<String> dropped = new HashSet<>();
    for (String name : names) {
      dropped.add(schema.field(name).name());
    }
    return selectWhere(table, position -> !dropped.contains(schema.field(position).name()));
  }

  static Table drop(Table table, int[] positions) {
    boolean[] dropped = new boolean[table.numCols()];
    for (int position : positions) {
      dropped[position] = true;
    }
    return selectWhere(table, position -> !dropped[position]);
  }

  private static Table selectWhere(Table table, IntPredicate isKept) {
    return select(table, IntStream.range(0, table.numCols()).filter(isKept).toArray());
  }

  static int[] positionsOf(Schema schema, List<String> names) {
    int[] positions = new int[names.size()];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = schema.positionOf(names.get(i));
    }
    return positions;
  }
}
