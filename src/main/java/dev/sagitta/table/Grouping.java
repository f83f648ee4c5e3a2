package dev.sagitta.table;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.compute.Chunks;
import dev.sagitta.table.internal.compute.GroupExtremes;
import dev.sagitta.table.internal.compute.GroupSums;
import dev.sagitta.table.internal.compute.Groups;
import dev.sagitta.type.Field;
import dev.sagitta.type.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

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
    Set<String> names = new HashSet<>(keys.schema().names());
    for (Aggregate aggregate : aggregates) {
      if (!names.add(aggregate.name)) {
        throw new SchemaException(
                "the result would have two columns named \"" + aggregate.name + "\"")
            .advise("give the aggregate another name with withName");
      }
    }
    try {
      Table groupKeys = keys.take(groups.firstRows());
      List<Column> columns = new ArrayList<>();
      for (int i = 0; i < groupKeys.numCols(); i++) {
        columns.add(groupKeys.column(i));
      }
      Map<String, GroupSums> sums = new HashMap<>();
      for (Aggregate aggregate : aggregates) {
        columns.add(compute(aggregate, sums).withName(aggregate.name));
      }
      return Projection.withMetadataOfKeys(Table.of(columns), groupKeys);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the aggregates of " + groups.count() + " groups", e);
    }
  }

  private Column compute(Aggregate aggregate, Map<String, GroupSums> knownSums) {
    if (aggregate.kind == Aggregate.Kind.ROWS) {
      return counts(groups.sizes());
    }
    Column values = table.column(aggregate.column);
    if (aggregate.kind == Aggregate.Kind.COUNT) {
      return counts(groups.valueCounts(values.chunks()));
    } else if (aggregate.kind == Aggregate.Kind.MIN || aggregate.kind == Aggregate.Kind.MAX) {
      int[] rows =
          GroupExtremes.rows(groups, values.chunks(), aggregate.kind == Aggregate.Kind.MAX);
      return table.select(aggregate.column).take(rows).column(0);
    }
    GroupSums sums =
        knownSums.computeIfAbsent(
            aggregate.column, name -> new GroupSums(values.field(), values.chunks(), groups));
    return aggregate.kind == Aggregate.Kind.SUM
        ? column(new Field("", GroupSums.typeOfSums(values.field())), sums.sums())
        : column(new Field("", Types.float64()), sums.means());
  }

  private Column counts(int[] counts) {
    ByteSink values = new ByteSink(Heap.arrayLength((long) counts.length * Long.BYTES, 1));
    for (long count : counts) {
      values.putLong(count);
    }
    Bytes[] data = {values.toBytes()};
    return column(
        new Field("", Types.int64()).withNullable(false),
        Batches.of(Types.int64(), counts.length, 0, Bytes.EMPTY, data));
  }

  private static Column column(Field field, BaseBatch values) {
    return new Column(field, new BaseBatch[] {values});
  }
}
