package dev.sagitta.batch;

import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.UnionType;
import java.util.List;
import java.util.Objects;

/**
 * Unions: each row's type id picks the child that holds its value. A union has a validity bitmap
 * only if it came in metadata version 4; gathering moves those nulls into the children.
 */
abstract class UnionBatch extends IndirectBatch {
  final Bytes typeIds;
  final BaseBatch[] alternatives;

  /** One more than the position of each type id's child, so that 0 means none. */
  private final byte[] childOfId = new byte[128];

  UnionBatch(Node node, Bytes typeIds, BaseBatch[] alternatives) {
    super(node);
    this.typeIds = node.take(typeIds, node.length, "type ids");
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
  final int selected(int index) {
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
  final BaseBatch holder(int index) {
    return alternatives[selected(index)];
  }

  /** Returns {@code position} if the child that a row selects is long enough to have it. */
  final int withinChild(int index, int position) {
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
  final BaseBatch[] childBatches() {
    return alternatives;
  }

  /** Returns the type ids of some rows, with the first child's for a masked row. */
  final Bytes gatherTypeIds(BaseBatch[] sources, CopyPlan ranges) {
    List<Integer> ids = ((UnionType) type()).typeIds();
    ByteSink gathered = new ByteSink(ranges.rows());
    for (int range = 0; range < ranges.size(); range++) {
      UnionBatch source = (UnionBatch) sources[ranges.source(range)];
      for (int i = ranges.start(range); i < ranges.end(range); i++) {
        gathered.putByte(ids.get(source.isMasked(i) && !ids.isEmpty() ? 0 : source.selected(i)));
      }
    }
    return gathered.toBytes();
  }

  @Override
  final void fingerprintValue(int index, ByteSink out) {
    out.putByte(typeIds.getByte(index));
    super.fingerprintValue(index, out);
  }

  @Override
  void checkRows(Spans rows, boolean strict) {
    Spans[] covered = new Spans[alternatives.length];
    for (int i = 0; i < covered.length; i++) {
      covered[i] = new Spans();
    }
    int[] last = new int[alternatives.length];
    Spans valid = rows.where(validity);
    for (int span = 0; span < valid.size(); span++) {
      for (int i = valid.start(span); i < valid.end(span); i++) {
        int child = selected(i);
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
    for (int i = 0; i < covered.length; i++) {
      checkChild(i, alternatives[i], covered[i], strict);
    }
  }
}
