package dev.sagitta.table;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.SequenceBatch;
import dev.sagitta.table.internal.cast.TypeKinds;
import dev.sagitta.table.internal.compute.ChildExtractor;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.StructType;
import dev.sagitta.type.UnionType;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Brings the children of nested columns up a level. */
final class Nesting {
  private Nesting() {}

  static Column child(Column column, int position) {
    DataType parent = column.type().decoded();
    if (position < 0 || position >= parent.children().size()) {
      throw new SchemaException(parent + " has no child at position " + position)
          .at(ErrorPlace.ofColumn(column.name()));
    }
    Field child = parent.children().get(position);
    boolean inheritsNulls =
        parent instanceof UnionType || (parent instanceof StructType && column.field().nullable());
    try {
      BaseBatch[] children = new BaseBatch[column.batches.length];
      for (int i = 0; i < children.length; i++) {
        children[i] = ChildExtractor.child(column.batches[i], position);
      }
      return new Column(inheritsNulls ? child.withNullable(true) : child, children);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("a child of " + column.length() + " rows", e);
    }
  }

  static Table flatten(Table table, int position) {
    Column struct = table.column(position);
    if (!(struct.type().decoded() instanceof StructType type)) {
      throw wrongType(struct, "a struct");
    }
    Table wider = table;
    for (int i = 0; i < type.fields().size(); i++) {
      Column member = struct.child(i);
      wider =
          BatchAlignment.withColumn(
              wider, wider.numCols(), member.withName(struct.name() + "." + member.name()));
    }
    IntStream members = IntStream.range(table.numCols(), wider.numCols());
    IntStream after = IntStream.range(position + 1, table.numCols());
    return wider.select(
        IntStream.concat(IntStream.range(0, position), IntStream.concat(members, after)).toArray());
  }

  static Table unroll(Table table, int position) {
    Column given = table.column(position);
    DataType type = given.type().decoded();
    if (!TypeKinds.isSequence(type)) {
      throw wrongType(given, "a list or a map");
    }
    Column lists = given.storage().cast(type);
    Column items = lists.child(0).withName(given.name());
    long[] parents = new long[Heap.arrayLength(items.length(), Long.BYTES)];
    int filled = 0;
    long row = 0;
    for (BaseBatch batch : lists.batches) {
      SequenceBatch array = (SequenceBatch) batch.storage();
      for (int i = 0; i < array.length(); i++, row++) {
        int size = array.isMarkedNull(i) ? 0 : array.end(i, array.start(i)) - array.start(i);
        Arrays.fill(parents, filled, filled + size, row);
        filled += size;
      }
    }
    Table repeated = table.drop(position).take(parents);
    int last = repeated.numCols();
    return BatchAlignment.withColumn(repeated, last, items)
        .select(
            IntStream.rangeClosed(0, last)
                .map(i -> i < position ? i : i == position ? last : i - 1)
                .toArray());
  }

  private static ArrowException wrongType(Column column, String expected) {
    return new SchemaException("expected " + expected + ", found " + column.type())
        .at(ErrorPlace.ofColumn(column.name()));
  }
}
