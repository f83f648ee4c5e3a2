package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.FixedSizeListType;

/** Lists of one length. */
final class FixedSizeListBatch extends SequenceBatch {
  private final int size;

  FixedSizeListBatch(FieldNode node, BaseBatch items) {
    super(
        node, node.requireRows(items, (long) node.length * ((FixedSizeListType) node.type).size()));
    size = ((FixedSizeListType) node.type).size();
  }

  @Override
  public int start(int index) {
    return index * size;
  }

  @Override
  public int end(int index, int start) {
    return start + size;
  }

  @Override
  public BaseBatch slice(FieldNode part, int from, int to) {
    return new FixedSizeListBatch(part, items.part(start(from), start(to)));
  }

  @Override
  public BaseBatch gather(FieldNode result, BaseBatch[] sources, CopyPlan plan) {
    if (Gather.nullsMayHideGarbage(result)) {
      return new FixedSizeListBatch(
          result, Gather.child(sources, 0, Gather.childPlan(sources, plan, size)));
    }
    CopyPlan covered = new CopyPlan();
    for (int range = 0; range < plan.size(); range++) {
      covered.add(plan.source(range), start(plan.start(range)), plan.count(range) * size);
    }
    return new FixedSizeListBatch(result, Gather.child(sources, 0, covered));
  }

  @Override
  public Bytes[] dataBuffers() {
    return new Bytes[0];
  }

  @Override
  public void checkRows(RowSet rows, boolean strict) {
    checkChild(0, items, itemsOf(rows), strict);
  }

  @Override
  public int equalRowsFrom(int index) {
    if (validity != null) {
      return 1;
    }
    return size == 0 ? length() - index : Math.max(items.equalRowsFrom(start(index)) / size, 1);
  }

  @Override
  public BaseBatch withChildren(FieldNode other, BaseBatch[] children) {
    return new FixedSizeListBatch(other, children[0]);
  }

  @Override
  boolean isBlank(RowSet rows) {
    RowSet covered = new RowSet();
    for (int range = 0; range < rows.size(); range++) {
      covered.add(start(rows.start(range)), start(rows.end(range)));
    }
    return items.isBlank(covered);
  }
}
