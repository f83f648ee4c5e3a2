package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.UnionType;
import java.util.List;
import java.util.Objects;

/**
 * Unions: each row's type id picks the child that holds its value. A union has a validity bitmap
 * only if it came in metadata version 4; gathering moves those nulls into the children.
 */
public abstract class UnionBatch extends IndirectBatch {
  final Bytes typeIds;
  final BaseBatch[] alternatives;

  /** One more than the position of each type id's child, so that 0 means none. */
  private final byte[] childOfId = new byte[128];

  UnionBatch(FieldNode node, Bytes typeIds, BaseBatch[] alternatives) {
    super(node);
    this.typeIds = node.requireBytes(typeIds, node.length, "type ids");
    this.alternatives = alternatives;
    List<Integer> ids = ((UnionType) node.type).typeIds();
    for (int i = 0; i < ids.size(); i++) {
      childOfId[ids.get(i)] = (byte) (i + 1);
    }
  }

  @Override
  public final int getTypeId(int index) {
    return typeIds.getByte(Objects.checkIndex(index, length()));
  }

  /** Returns the position of the child that a row selects. */
  public final int selectedChild(int index) {
    int id = typeIds.getByte(index);
    if (id < 0 || childOfId[id] == 0) {
      throw node.malformed(
          "type id "
              + id
              + " at row "
              + node.row(index)
              + " is not one of the union's "
              + ((UnionType) type()).typeIds());
    }
    return (childOfId[id] & 0xFF) - 1;
  }

  @Override
  public final BaseBatch holder(int index) {
    return alternatives[selectedChild(index)];
  }

  /** Returns {@code position}, or throws if it lies outside the child that the row selects. */
  final int checkedPosition(int index, int position) {
    int length = holder(index).length();
    if (position < 0 || position >= length) {
      throw node.malformed(
          "row "
              + node.row(index)
              + " wants position "
              + position
              + " of a union child of "
              + length
              + " values");
    }
    return position;
  }

  @Override
  public final BaseBatch[] childBatches() {
    return alternatives;
  }

  /**
   * Copies the type ids of the planned rows. A row that is marked as null gets the type id of the
   * first child.
   */
  final Bytes gatherTypeIds(BaseBatch[] sources, CopyPlan plan) {
    List<Integer> ids = ((UnionType) type()).typeIds();
    ByteSink gathered = new ByteSink(plan.rows());
    for (int range = 0; range < plan.size(); range++) {
      UnionBatch source = (UnionBatch) sources[plan.source(range)];
      for (int i = plan.start(range); i < plan.end(range); i++) {
        gathered.putByte(
            ids.get(source.isMarkedNull(i) && !ids.isEmpty() ? 0 : source.selectedChild(i)));
      }
    }
    return gathered.toBytes();
  }

  @Override
  public void checkRows(RowSet rows, boolean strict) {
    RowSet[] selected = selectedRows(rows);
    for (int i = 0; i < selected.length; i++) {
      checkChild(i, alternatives[i], selected[i], strict);
    }
  }

  @Override
  final boolean hidesValues() {
    boolean isDense = ((UnionType) type()).dense();
    RowSet[] selected = selectedRows(RowSet.of(0, length()));
    for (int i = 0; i < selected.length; i++) {
      RowSet others = selected[i].complement(alternatives[i].length());
      if (isDense ? others.size() > 0 : !alternatives[i].isBlank(others)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns for each child the positions that these rows select. Throws if a child's offsets
   * decrease.
   */
  private RowSet[] selectedRows(RowSet rows) {
    RowSet[] covered = new RowSet[alternatives.length];
    for (int i = 0; i < covered.length; i++) {
      covered[i] = new RowSet();
    }
    int[] last = new int[alternatives.length];
    RowSet valid = rows.where(validity);
    for (int range = 0; range < valid.size(); range++) {
      for (int i = valid.start(range); i < valid.end(range); i++) {
        int child = selectedChild(i);
        int position = position(i);
        if (position < last[child]) {
          throw node.malformed(
              "union offset "
                  + position
                  + " at row "
                  + node.row(i)
                  + " is less than the one before it in the same child ("
                  + last[child]
                  + ")");
        }
        last[child] = position;
        covered[child].add(position, position + 1);
      }
    }
    return covered;
  }

  @Override
  public final int sortWordCount(int index) {
    return 0; // Sort words of different types cannot be compared with each other.
  }

  @Override
  final boolean isBlank(RowSet rows) {
    RowSet[] selected = selectedRows(rows);
    for (int i = 0; i < selected.length; i++) {
      if (!alternatives[i].isBlank(selected[i])) {
        return false;
      }
    }
    return true;
  }
}
