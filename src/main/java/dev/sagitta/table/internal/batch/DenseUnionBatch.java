package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;

/** Unions whose children hold only their own values, with an offset for each row. */
final class DenseUnionBatch extends UnionBatch {
  private final Bytes offsets;

  DenseUnionBatch(FieldNode node, Bytes typeIds, Bytes offsets, BaseBatch[] alternatives) {
    super(node, typeIds, alternatives);
    this.offsets = node.requireBytes(offsets, (long) node.length * Integer.BYTES, "offsets");
  }

  @Override
  public int position(int index) {
    return checkedPosition(index, offsets.getInt(index * Integer.BYTES));
  }

  @Override
  public BaseBatch slice(FieldNode part, int from, int to) {
    int count = to - from;
    return new DenseUnionBatch(
        part,
        typeIds.slice(from, count),
        offsets.slice(from * Integer.BYTES, count * Integer.BYTES),
        alternatives);
  }

  @Override
  public BaseBatch trim() {
    return validity == null ? this : copy();
  }

  @Override
  public BaseBatch gather(FieldNode result, BaseBatch[] sources, CopyPlan plan) {
    Bytes ids = gatherTypeIds(sources, plan);
    CopyPlan[] values = new CopyPlan[alternatives.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = new CopyPlan();
    }
    ByteSink newOffsets = new ByteSink(plan.rows());
    for (int range = 0; range < plan.size(); range++) {
      DenseUnionBatch source = (DenseUnionBatch) sources[plan.source(range)];
      for (int i = plan.start(range); i < plan.end(range); i++) {
        boolean markedNull = source.isMarkedNull(i);
        CopyPlan child = values[markedNull ? 0 : source.selectedChild(i)];
        newOffsets.putInt(child.rows());
        child.add(
            markedNull ? sources.length : plan.source(range),
            markedNull ? 0 : source.position(i),
            1);
      }
    }
    BaseBatch[] gathered = new BaseBatch[values.length];
    for (int i = 0; i < values.length; i++) {
      gathered[i] = Gather.child(sources, i, values[i]);
    }
    return new DenseUnionBatch(result, ids, newOffsets.toBytes(), gathered);
  }

  @Override
  public Bytes[] dataBuffers() {
    return new Bytes[] {typeIds, offsets};
  }

  @Override
  public BaseBatch withChildren(FieldNode other, BaseBatch[] children) {
    return new DenseUnionBatch(other, typeIds, offsets, children);
  }
}
