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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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
    Column decoded = Column.of(struct.field().withoutExtension().withType(type), decoded(struct));
    List<Column> members = new ArrayList<>();
    for (int i = 0; i < type.fields().size(); i++) {
      members.add(decoded.child(i).withName(struct.name() + "." + type.fields().get(i).name()));
    }
    return BatchAlignment.withColumns(table, position, 1, members);
  }

  /** Returns the batches of a column without their dictionary or runs. */
  private static List<BaseBatch> decoded(Column column) {
    try {
      List<BaseBatch> batches = new ArrayList<>();
      for (BaseBatch batch : column.batches) {
        batches.add(ChildExtractor.decoded(batch));
      }
      return batches;
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the values of " + column.length() + " rows", e);
    }
  }

  static Table unroll(Table table, int position) {
    Column given = table.column(position);
    DataType type = given.type().decoded();
    if (!TypeKinds.isSequence(type)) {
      throw wrongType(given, "a list or a map");
    }
    Column lists = Column.of(given.field().withoutExtension().withType(type), decoded(given));
    try {
      Column items = lists.child(0).withName(given.name());
      Table repeated = table.drop(position).take(parentsOf(lists, items.length()));
      return BatchAlignment.withColumns(repeated, position, 0, List.of(items));
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the unrolled rows of " + table.numRows() + " lists", e);
    }
  }

  private static ArrowException wrongType(Column column, String expected) {
    return new SchemaException("expected " + expected + ", found " + column.type())
        .at(ErrorPlace.ofColumn(column.name()));
  }

  /** Returns the row of each item. */
  private static long[] parentsOf(Column lists, long items) {
    long[] parents = new long[Heap.arrayLength(items, Long.BYTES)];
    int filled = 0;
    long row = 0;
    for (BaseBatch batch : lists.batches) {
      SequenceBatch sequences = (SequenceBatch) batch;
      for (int i = 0; i < sequences.length(); i++, row++) {
        int size =
            sequences.isMarkedNull(i)
                ? 0
                : sequences.end(i, sequences.start(i)) - sequences.start(i);
        Arrays.fill(parents, filled, filled + size, row);
        filled += size;
      }
    }
    return parents;
  }
}
