package dev.sagitta.table;

import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.cast.SchemaCast;
import dev.sagitta.table.internal.cast.TypeKinds;
import dev.sagitta.table.internal.cast.Unification;
import dev.sagitta.table.internal.compute.Chunks;
import dev.sagitta.table.internal.compute.Matches;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.Types;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Brings the keys of two tables into common types, and matches their rows. */
final class JoinKeys {
  private final BitSet unmatchable = new BitSet();
  private final boolean matchesNulls;

  private JoinKeys(boolean matchesNulls) {
    this.matchesNulls = matchesNulls;
  }

  /** Matches the rows of two tables by all of their columns, in order. */
  static Matches match(Table left, Table right, boolean matchesNulls) {
    Heap.arrayLength(left.numRows() + right.numRows(), Integer.BYTES);
    JoinKeys keys = new JoinKeys(matchesNulls);
    List<Chunks> columns = new ArrayList<>();
    for (int i = 0; i < left.numCols(); i++) {
      Field common = commonField(left.column(i).field(), right.column(i).field());
      List<BaseBatch> batches = new ArrayList<>();
      keys.add(right.column(i), common, 0, batches);
      keys.add(left.column(i), common, (int) right.numRows(), batches);
      columns.add(Chunks.of(batches));
    }
    return new Matches(left.numRows(), right.numRows(), columns, keys.unmatchable);
  }

  /** Returns the field, with the left one's name, that holds the values of both. */
  static Field commonField(Field left, Field right) {
    Field theirs = right.withName(left.name());
    String zone = TypeKinds.zoneOf(left.type().decoded());
    // Points in time are equal whatever zone they are shown in.
    if (zone != null
        && right.type().decoded() instanceof TimestampType times
        && times.zone() != null
        && !zone.equals(times.zone())) {
      theirs = theirs.withType(Types.timestamp(times.unit(), zone));
    }
    return Unification.of(new Schema(List.of(left)), new Schema(List.of(theirs))).field(0);
  }

  private void add(Column column, Field common, int firstRow, List<BaseBatch> batches) {
    Schema own = new Schema(List.of(column.field().withName(common.name())));
    SchemaCast cast =
        column.type().equals(common.type())
            ? null
            : new SchemaCast(own, new Schema(List.of(common)), RoundingMode.UNNECESSARY, List.of());
    for (int i = 0; i < column.batches.length; i++) {
      BaseBatch batch = column.batches[i];
      int first = firstRow + (int) column.index.start(i);
      int end = batch.length();
      // A null on the left is in a group with nulls alone, so it is enough to leave out those on
      // the right.
      for (int row = matchesNulls || firstRow > 0 ? end : batch.nextNull(0, end);
          row < end;
          row = batch.nextNull(row + 1, end)) {
        unmatchable.set(first + row);
      }
      // A value that the common type cannot hold equals none of the other table's.
      batches.add(
          cast == null
              ? batch
              : cast.applyWherePossible(
                      new BaseBatch[] {batch}, end, row -> unmatchable.set(first + row))[0]);
    }
  }
}
