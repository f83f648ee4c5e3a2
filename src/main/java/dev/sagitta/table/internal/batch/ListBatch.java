package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;

/** Lists that lie one after another in the child array: the plain and large layouts. */
public class ListBatch extends SequenceBatch {
  final Offsets offsets;

  ListBatch(FieldNode node, Bytes offsets, BaseBatch items) {
    super(node, items);
    this.offsets = new Offsets(node, offsets, items.length());
  }

  /** Returns another batch of this class. */
  BaseBatch create(FieldNode node, Bytes offsets, BaseBatch items) {
    return new ListBatch(node, offsets, items);
  }

  @Override
  public final int start(int index) {
    return offsets.start(index);
  }

  @Override
  public final int end(int index, int start) {
    return offsets.end(index, start);
  }

  @Override
  public final BaseBatch slice(FieldNode part, int from, int to) {
    return create(part, offsets.slice(from, to), items);
  }

  @Override
  public final BaseBatch trim() {
    return create(node, offsets.rebased(), items.part(offsets.first(), offsets.last()));
  }

  @Override
  public final BaseBatch gather(FieldNode result, BaseBatch[] sources, CopyPlan plan) {
    Offsets[] allOffsets = new Offsets[sources.length];
    for (int i = 0; i < sources.length; i++) {
      allOffsets[i] = ((ListBatch) sources[i]).offsets;
    }
    CopyPlan covered = new CopyPlan();
    Bytes gathered =
        Gather.nullsMayHideGarbage(result)
            ? gatherWithEmptyNulls(sources, plan, covered)
            : Offsets.gather(allOffsets, plan, covered);
    return create(result, gathered, Gather.child(sources, 0, covered));
  }

  /**
   * Copies the offsets of the planned rows like {@link Offsets#gather}, but gives a null row no
   * items.
   */
  private Bytes gatherWithEmptyNulls(BaseBatch[] sources, CopyPlan plan, CopyPlan covered) {
    ByteSink gathered = new ByteSink(0);
    gathered.putInteger(0, node.width);
    for (int range = 0; range < plan.size(); range++) {
      ListBatch source = (ListBatch) sources[plan.source(range)];
      for (int i = plan.start(range); i < plan.end(range); i++) {
        if (!source.isMarkedNull(i)) {
          int start = source.start(i);
          covered.add(plan.source(range), start, source.end(i, start) - start);
        }
        gathered.putInteger(covered.rows(), node.width);
      }
    }
    return gathered.toBytes();
  }

  @Override
  public final Bytes[] dataBuffers() {
    return new Bytes[] {offsets.bytes()};
  }

  @Override
  final void checkAllRows(boolean strict) {
    offsets.checkOrder();
  }

  @Override
  public final void checkRows(RowSet rows, boolean strict) {
    checkItems(itemsOf(rows), strict);
  }

  void checkItems(RowSet covered, boolean strict) {
    checkChild(0, items, covered, strict);
  }

  @Override
  public BaseBatch withChildren(FieldNode other, BaseBatch[] children) {
    return create(other, offsets.bytes(), children[0]);
  }

  @Override
  final boolean isBlank(RowSet rows) {
    return offsets.areEmpty(rows);
  }
}
