package dev.sagitta.cli;

import dev.sagitta.table.SortKey;
import dev.sagitta.table.Table;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What {@code --where} and {@code --sort} ask for. */
final class Query {
  private static final Pattern DIRECTED = Pattern.compile("(?is)(.+)[: ](asc|desc)");

  private final @Nullable WhereClause where;
  private final List<SortKey> keys = new ArrayList<>();
  private final Set<String> columns = new LinkedHashSet<>();

  Query(@Nullable String condition, @Nullable String order) {
    where = condition == null ? null : new WhereClause(condition);
    columns.addAll(where == null ? Set.of() : where.columns);
    for (String key : order == null ? List.<String>of() : Invocation.names(order)) {
      Matcher directed = DIRECTED.matcher(key);
      boolean descending =
          directed.matches() ? "desc".equalsIgnoreCase(directed.group(2)) : key.startsWith("-");
      String name = directed.matches() ? directed.group(1) : key.substring(descending ? 1 : 0);
      keys.add(descending ? SortKey.descending(name) : SortKey.ascending(name));
      columns.add(name);
    }
  }

  boolean isEmpty() {
    return columns.isEmpty();
  }

  boolean filters() {
    return where != null;
  }

  SortKey[] keys() {
    return keys.toArray(new SortKey[0]);
  }

  /** Returns the names of the columns that it looks at. */
  Set<String> columns() {
    return columns;
  }

  /** Throws if it does not suit a schema. */
  void check(Schema schema) {
    if (where != null) {
      where.check(schema);
    }
    columns.forEach(schema::positionOf);
  }

  Table filter(Table rows) {
    return where == null ? rows : rows.filter(where.condition);
  }
}
