package dev.sagitta.table.internal.metadata;

import dev.sagitta.type.Field;
import dev.sagitta.type.NullType;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One of two runs of rows that are joined, or that are to be described alike. */
final class Shard {
  final Schema schema;

  /** The number of rows, or {@link RowEdit#UNKNOWN}. */
  final long rows;

  private final Set<List<String>> paths = new HashSet<>();

  Shard(Schema schema, long rows) {
    this.schema = schema;
    this.rows = rows;
    addPaths(schema.fields(), List.of());
  }

  private void addPaths(List<Field> fields, List<String> parent) {
    for (Field field : fields) {
      List<String> path = new ArrayList<>(parent);
      path.add(field.name());
      List<Field> members = field.type().decoded().children();
      while (members.size() == 1 && isList(field)) {
        field = members.get(0);
        members = field.type().decoded().children();
      }
      if (!(field.type() instanceof NullType)) {
        paths.add(path);
        addPaths(members, path);
      }
    }
  }

  private static boolean isList(Field field) {
    return switch (field.type().decoded().kind()) {
      case LIST, FIXED_SIZE_LIST -> true;
      default -> false;
    };
  }

  /** Tells whether there may be values at a path: a column's name, then those of struct members. */
  boolean hasValues(List<String> path) {
    return rows != 0 && paths.contains(path);
  }

  boolean hasValues(String column) {
    return hasValues(List.of(column));
  }
}
