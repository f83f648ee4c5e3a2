package dev.sagitta.table;

import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.compute.Matches;
import dev.sagitta.type.Schema;
import dev.sagitta.type.internal.Fields;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Joins two tables, and compares their rows as sets. */
final class Joining {
  private final Table left;
  private final Table right;
  private final Join join;
  private final boolean keepsLeft;
  private final boolean keepsRight;

  // The two rows behind each row of the result. The number after a table's last row stands for
  // none.
  private int[] leftRows = {};
  private int[] rightRows = {};

  private Joining(Table left, Table right, Join join) {
    this.left = left;
    this.right = right;
    this.join = join;
    this.keepsLeft = join.kind == Join.Kind.LEFT || join.kind == Join.Kind.FULL;
    this.keepsRight = join.kind == Join.Kind.RIGHT || join.kind == Join.Kind.FULL;
  }

  static Table join(Table left, Table right, Join join) {
    try {
      Matches matches =
          JoinKeys.match(left.select(join.leftKeys), right.select(join.rightKeys), false);
      return join.kind == Join.Kind.SEMI || join.kind == Join.Kind.ANTI
          ? filter(left, matches, join.kind == Join.Kind.SEMI)
          : new Joining(left, right, join).pair(matches);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted(
          "the join of " + left.numRows() + " and " + right.numRows() + " rows", e);
    }
  }

  /** Returns the distinct rows of a table that another has, or else those that it lacks. */
  static Table compare(Table left, Table right, boolean wantsShared) {
    int[] positions = Fields.positions(left.schema().fields(), right.schema().fields());
    if (left.numCols() != right.numCols()
        || Arrays.stream(positions).anyMatch(position -> position < 0)) {
      throw new SchemaException(
          "expected the columns " + left.schema().names() + ", found " + right.schema().names());
    }
    try {
      return filter(left, JoinKeys.match(left, right.select(positions), true), wantsShared)
          .distinct();
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("comparing " + left.numRows() + " and " + right.numRows() + " rows", e);
    }
  }

  private static Table filter(Table table, Matches matches, boolean wantsMatch) {
    boolean[] mask = new boolean[(int) table.numRows()];
    for (int row = 0; row < mask.length; row++) {
      mask[row] = (matches.countOf(row) > 0) == wantsMatch;
    }
    return table.filter(mask);
  }

  private Table pair(Matches matches) {
    Table added = addedColumns();
    int[] unmatched = keepsRight ? matches.unmatchedOnTheRight() : new int[0];
    int leftCount = (int) left.numRows();
    long rows = unmatched.length;
    boolean isLeftAsItIs = rows == 0;
    for (int row = 0; row < leftCount; row++) {
      int count = Math.max(matches.countOf(row), keepsLeft ? 1 : 0);
      rows += count;
      isLeftAsItIs &= count == 1;
    }
    Heap.requireRoom(
        rows
            * (2 * Integer.BYTES
                + Reshaping.bytesPerRow(added)
                + (isLeftAsItIs ? 0 : Reshaping.bytesPerRow(left))),
        "the " + rows + " rows of the join");
    listPairs(matches, unmatched, Heap.arrayLength(rows, 2 * Integer.BYTES));

    Table result =
        nullableIf(keepsRight, isLeftAsItIs ? left : Selection.takeOrNull(left, leftRows));
    for (int i = 0; keepsRight && i < join.leftKeys.size(); i++) {
      String key = join.leftKeys.get(i);
      result = isShared(i) ? result.withColumn(key, fromEitherSide(key)) : result;
    }
    return Projection.withColumnsOf(
        result, nullableIf(keepsLeft, Selection.takeOrNull(added, rightRows)));
  }

  private boolean isShared(int key) {
    return join.leftKeys.get(key).equals(join.rightKeys.get(key));
  }

  /**
   * Returns the right table's columns under their new names, without the keys that have one name on
   * both sides.
   */
  private Table addedColumns() {
    Table added =
        right.drop(
            IntStream.range(0, join.rightKeys.size())
                .filter(this::isShared)
                .map(key -> right.schema().positionOf(join.rightKeys.get(key)))
                .toArray());
    List<String> names = added.schema().names();
    for (int i = 0; i < names.size(); i++) {
      if (left.schema().contains(names.get(i))) {
        names.set(i, names.get(i) + join.suffix);
        if (left.schema().contains(names.get(i)) || added.schema().contains(names.get(i))) {
          throw Projection.repeated(names.get(i)).advise("choose another suffix with withSuffix");
        }
      }
    }
    return added.select(IntStream.range(0, names.size()).toArray(), names);
  }

  private void listPairs(Matches matches, int[] unmatched, int rows) {
    leftRows = new int[rows];
    rightRows = new int[rows];
    int leftCount = (int) left.numRows();
    int at = 0;
    for (int row = 0; row < leftCount; row++) {
      int count = matches.countOf(row);
      for (int match = 0; match < count; match++) {
        leftRows[at] = row;
        rightRows[at++] = matches.get(row, match);
      }
      if (count == 0 && keepsLeft) {
        leftRows[at] = row;
        rightRows[at++] = (int) right.numRows();
      }
    }
    Arrays.fill(leftRows, at, rows, leftCount);
    System.arraycopy(unmatched, 0, rightRows, at, unmatched.length);
  }

  /** Returns a key from the right table, or in a full join from whichever table has the row. */
  private Column fromEitherSide(String key) {
    if (!keepsLeft) {
      return right.select(key).take(rightRows).column(0);
    }
    Schema common =
        new Schema(
            List.of(JoinKeys.commonField(left.schema().field(key), right.schema().field(key))));
    Table both =
        Casting.cast(left.select(key), common, RoundingMode.UNNECESSARY)
            .concat(Casting.cast(right.select(key), common, RoundingMode.UNNECESSARY));
    return both.take(
            leftRows.length,
            i -> leftRows[i] < left.numRows() ? leftRows[i] : left.numRows() + rightRows[i])
        .column(0);
  }

  /** The schema of a result must not depend on whether every row happened to have a match. */
  private static Table nullableIf(boolean isOptional, Table table) {
    return isOptional ? table.withSchema(Fields.allNullable(table.schema())) : table;
  }
}
