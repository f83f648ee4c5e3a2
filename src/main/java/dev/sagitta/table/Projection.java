package dev.sagitta.table;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.internal.metadata.ToolMetadata;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Chooses, renames and replaces the columns of a table. */
final class Projection {
  private Projection() {}

  static Table select(Table table, int[] positions) {
    List<Field> fields = new ArrayList<>();
    for (int position : positions) {
      fields.add(table.schema().field(position));
    }
    return selectAs(table, positions, fields);
  }

  static Table select(Table table, int[] positions, List<String> newNames) {
    if (newNames.size() != positions.length) {
      throw new IllegalArgumentException(
          "expected " + positions.length + " new names, found " + newNames.size());
    }
    List<Field> fields = new ArrayList<>();
    Map<String, String> oldNames = new HashMap<>();
    for (String name : newNames) {
      Field field = table.schema().field(positions[fields.size()]);
      String other = oldNames.put(name, field.name());
      // Columns that already share a name may go on sharing it.
      if (other != null && !(name.equals(other) && name.equals(field.name()))) {
        throw repeated(name);
      }
      fields.add(field.withName(name));
    }
    return selectAs(table, positions, fields);
  }

  private static Table selectAs(Table table, int[] positions, List<Field> fields) {
    Schema selection = ToolMetadata.withColumns(table.schema(), fields, positions);
    List<RecordBatch> selected = new ArrayList<>();
    for (RecordBatch batch : table.batches()) {
      selected.add(batch.select(selection, positions));
    }
    return table.with(selection, selected);
  }

  static Table rename(Table table, int position, String newName) {
    List<String> names = table.schema().names();
    names.set(position, newName);
    return select(table, IntStream.range(0, names.size()).toArray(), names);
  }

  /** Throws if a member of the struct at a position would get the name of another column. */
  static void requireFreeNames(Schema schema, int position) {
    Field struct = schema.field(position);
    if (struct.type().decoded() instanceof StructType type) {
      for (Field member : type.fields()) {
        String name = struct.name() + "." + member.name();
        if (schema.contains(name)) {
          throw repeated(name);
        }
      }
    }
  }

  static ArrowException repeated(String name) {
    return new SchemaException("the result would have two columns named \"" + name + "\"")
        .advise("drop or rename the other column first");
  }

  static Table withColumn(Table table, String name, Column column) {
    Schema schema = table.schema();
    int position = schema.contains(name) ? schema.positionOf(name) : schema.size();
    Table result = BatchAlignment.withColumn(table, position, column.withName(name));
    if (!ToolMetadata.isIn(schema)) {
      return result;
    }
    int[] sources = IntStream.range(0, result.numCols()).toArray();
    sources[position] = table.positionOf(column);
    return result.withSchema(ToolMetadata.withColumns(schema, result.schema().fields(), sources));
  }

  /** Returns a table with the columns of another after its own. */
  static Table withColumnsOf(Table table, Table other) {
    List<Column> added = new ArrayList<>(other.toColumns().values());
    Table result = BatchAlignment.withColumns(table, table.numCols(), 0, added);
    int[] sources = new int[result.numCols()];
    Arrays.setAll(sources, i -> i < table.numCols() ? i : -1);
    return result.withSchema(
        ToolMetadata.withColumns(table.schema(), result.schema().fields(), sources));
  }

  /** Returns the aggregates of groups with what tools say of the keys, its first columns. */
  static Table withMetadataOfKeys(Table aggregates, Table keys) {
    int[] sources = new int[aggregates.numCols()];
    Arrays.setAll(sources, i -> i < keys.numCols() ? i : -1);
    Schema described = keys.schema().withMetadata(ToolMetadata.own(keys.schema().metadata()));
    return aggregates.withSchema(
        ToolMetadata.withColumns(described, aggregates.schema().fields(), sources));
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
