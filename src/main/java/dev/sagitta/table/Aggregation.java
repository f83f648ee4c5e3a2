package dev.sagitta.table;

import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.compute.GroupExtremes;
import dev.sagitta.table.internal.compute.GroupNumbers;
import dev.sagitta.table.internal.compute.GroupSums;
import dev.sagitta.table.internal.compute.Groups;
import dev.sagitta.type.Field;
import dev.sagitta.type.Layout;
import dev.sagitta.type.ListType;
import dev.sagitta.type.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Works out aggregates for the groups of a table's rows. Aggregates of one column share their work.
 */
final class Aggregation {
  private final Table table;
  private final Groups groups;
  private final Map<String, GroupSums> sums = new HashMap<>();
  private final Map<String, GroupNumbers> numbers = new HashMap<>();

  Aggregation(Table table, Groups groups) {
    this.table = table;
    this.groups = groups;
  }

  /** Returns one row of aggregates of all rows of a table, even if it has none. */
  static Table ofAll(Table table, Aggregate[] aggregates) {
    if (aggregates.length == 0) {
      throw new IllegalArgumentException("expected at least one aggregate, found none");
    }
    requireDistinctNames(List.of(), aggregates);
    Aggregation aggregation = new Aggregation(table, Grouping.groupsOf(table.select(new int[0])));
    List<Column> columns = new ArrayList<>();
    for (Aggregate aggregate : aggregates) {
      Column column = aggregation.compute(aggregate);
      columns.add(table.numRows() > 0 ? column : pick(aggregate, column, new int[1]));
    }
    return Table.of(columns);
  }

  static void requireDistinctNames(List<String> keys, Aggregate[] aggregates) {
    Set<String> names = new HashSet<>(keys);
    for (Aggregate aggregate : aggregates) {
      if (!names.add(aggregate.name)) {
        throw new SchemaException(
                "the result would have two columns named \"" + aggregate.name + "\"")
            .advise("give the aggregate another name with withName");
      }
    }
  }

  /**
   * Returns an aggregate's results for some groups, among which the number after the last stands
   * for a group of no rows.
   */
  static Column pick(Aggregate aggregate, Column results, int[] picked) {
    Aggregate.Kind kind = aggregate.kind;
    if (kind != Aggregate.Kind.ROWS
        && kind != Aggregate.Kind.COUNT
        && kind != Aggregate.Kind.DISTINCT) {
      return Selection.takeOrNull(Table.of(List.of(results)), picked).column(0);
    }
    int[] counts = new int[picked.length];
    Arrays.setAll(counts, i -> picked[i] < results.length() ? results.getInt(picked[i]) : 0);
    return counts(counts).withName(results.name());
  }

  /** Returns a value for each group. */
  Column compute(Aggregate aggregate) {
    try {
      return (aggregate.kind == Aggregate.Kind.ROWS
              ? counts(groups.sizes())
              : compute(aggregate, table.column(aggregate.column)))
          .withName(aggregate.name);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the aggregates of " + groups.count() + " groups", e);
    }
  }

  private Column compute(Aggregate aggregate, Column values) {
    return switch (aggregate.kind) {
      case ROWS, COUNT -> counts(groups.valueCounts(values.chunks()));
      case DISTINCT -> counts(groups.distinctCounts(values.chunks()));
      case SUM -> column(sumsOf(values).sums());
      case MEAN -> column(sumsOf(values).means());
      case QUANTILE -> column(numbersOf(values).quantiles(aggregate.fraction));
      case DEVIATION -> column(numbersOf(values).deviations());
      case MIN -> take(values, GroupExtremes.rows(groups, values.chunks(), false));
      case MAX -> take(values, GroupExtremes.rows(groups, values.chunks(), true));
      case FIRST -> take(values, groups.firstRows());
      case LAST -> take(values, groups.lastRows());
      case LIST -> lists(values);
    };
  }

  private GroupSums sumsOf(Column values) {
    return sums.computeIfAbsent(
        values.name(), name -> new GroupSums(values.field(), values.chunks(), groups));
  }

  private GroupNumbers numbersOf(Column values) {
    return numbers.computeIfAbsent(
        values.name(), name -> new GroupNumbers(values.field(), values.chunks(), groups));
  }

  private static Column take(Column values, int[] rows) {
    return Table.of(List.of(values)).take(rows).column(0);
  }

  private Column lists(Column values) {
    Column items = take(values, groups.rowsByGroup()).withName("item");
    ListType type = new ListType(items.field(), Layout.PLAIN);
    int[] sizes = groups.sizes();
    List<BaseBatch> batches = new ArrayList<>();
    // A batch ends at the first group that reaches the end of a batch of items.
    long start = 0;
    for (int first = 0, group = 0; group < sizes.length; first = group) {
      long limit = items.index.start(items.index.batchOf(start) + 1) - start;
      ByteSink offsets = new ByteSink(Integer.BYTES);
      offsets.putInt(0);
      int count = 0;
      while (count < limit) {
        count += sizes[group++];
        offsets.putInt(count);
      }
      BaseBatch joined = Batches.concat(items.slice(start, start + count).batches());
      batches.add(
          Batches.of(
              type,
              group - first,
              0,
              Bytes.EMPTY,
              new Bytes[] {offsets.toBytes()},
              joined.withSelection(values.isSelection())));
      start += count;
    }
    return Column.of(new Field("", type), batches);
  }

  private static Column counts(int[] counts) {
    ByteSink values = new ByteSink(Heap.arrayLength((long) counts.length * Long.BYTES, 1));
    for (long count : counts) {
      values.putLong(count);
    }
    Bytes[] data = {values.toBytes()};
    return new Column(
        new Field("", Types.int64()).withNullable(false),
        new BaseBatch[] {Batches.of(Types.int64(), counts.length, 0, Bytes.EMPTY, data)});
  }

  private static Column column(BaseBatch values) {
    return new Column(new Field("", values.type()), new BaseBatch[] {values});
  }
}
