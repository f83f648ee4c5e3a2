package dev.sagitta.table;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.compute.Chunks;
import dev.sagitta.table.internal.compute.Groups;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/**
 * The rows of a table in groups, as {@link Table#groupBy} made them. Immutable.
 *
 * <pre>{@code
 * Table byOrigin = flights.groupBy("origin").aggregate(count(), mean("delay"));
 * }</pre>
 */
public final class Grouping {
  private final Table table;
  private final Table keys;
  private final Groups groups;

  Grouping(Table table, Table keys) {
    if (keys.numCols() == 0) {
      throw new IllegalArgumentException("expected at least one column to group by, found none");
    }
    if (new HashSet<>(keys.schema().names()).size() < keys.numCols()) {
      throw new SchemaException(
          "expected each column to group by once, found " + keys.schema().names());
    }
    this.table = table;
    this.keys = keys;
    this.groups = groupsOf(keys);
  }

  /** Groups the rows that are equal in all columns. */
  static Groups groupsOf(Table keys) {
    List<Chunks> columns = new ArrayList<>();
    for (int i = 0; i < keys.numCols(); i++) {
      columns.add(keys.column(i).chunks());
    }
    try {
      return new Groups(keys.numRows(), columns);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the groups of " + keys.numRows() + " rows", e);
    }
  }

  /**
   * Returns a row for each group, in the order in which the groups first appear. It has the columns
   * that were grouped by, and then one for each aggregate. Null is a key like any other.
   *
   * @throws SchemaException if no column has the name that an aggregate gives, or two columns of
   *     the result would have one name
   * @throws ConversionException if a column has no sum, or a sum does not fit its type
   */
  public Table aggregate(Aggregate... aggregates) {
    Aggregation.requireDistinctNames(keys.schema().names(), aggregates);
    Aggregation aggregation = new Aggregation(table, groups);
    List<Column> columns = new ArrayList<>();
    for (Aggregate aggregate : aggregates) {
      columns.add(aggregation.compute(aggregate));
    }
    return afterKeys(columns);
  }

  /**
   * Turns a long table into a wide one. After the keys, each group's row has a column for each
   * value of another column, which holds the aggregate of the rows with that value. These columns
   * are named after the values, in the order in which they first appear. Where there are no such
   * rows, a count is 0 and any other aggregate null.
   *
   * @throws SchemaException if a column is not there, or two columns of the result would have one
   *     name
   * @throws LimitExceededException if the result is too large for the heap
   */
  public Table pivot(String namesFrom, Aggregate aggregate) {
    Groups headings = groupsOf(table.select(namesFrom));
    Groups cells = groups.splitBy(table.column(namesFrom).chunks());
    Column results = new Aggregation(table, cells).compute(aggregate);
    List<String> names =
        Reshaping.namesOf(
            table.select(namesFrom).take(headings.firstRows()).column(0), keys.schema().names());
    return afterKeys(Reshaping.spread(results, aggregate, groups, headings, cells, names));
  }

  private Table afterKeys(List<Column> others) {
    Table groupKeys = keys.take(groups.firstRows());
    List<Column> columns = new ArrayList<>(groupKeys.toColumns().values());
    columns.addAll(others);
    return Projection.withMetadataOfKeys(Table.of(columns), groupKeys);
  }
}
