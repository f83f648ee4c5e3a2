package dev.sagitta.batch;

import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;

/** Unions whose children hold only their own values, with an offset for each row. */
final class DenseUnionBatch extends UnionBatch {
  private final Bytes offsets;

  DenseUnionBatch(Node node, Bytes typeIds, Bytes offsets, BaseBatch[] alternatives) {
    super(node, typeIds, alternatives);
    this.offsets = node.take(offsets, (long) node.length * Integer.BYTES, "offsets");
  }

  @Override
  int position(int index) {
    return withinChild(index, offsets.getInt(index * Integer.BYTES));
  }

  @Override
  BaseBatch slice(Node part, int from, int to) {
    int count = to - from;
    return new DenseUnionBatch(
        part,
        typeIds.slice(from, count),
        offsets.slice(from * Integer.BYTES, count * Integer.BYTES),
        alternatives);
  }

  @Override
  BaseBatch trim() {
    return validity == null && !node.partial ? this : copy();
  }

  @Override
  BaseBatch gather(Node result, BaseBatch[] sources, CopyPlan ranges) {
    Bytes ids = gatherTypeIds(sources, ranges);
    CopyPlan[] values = new CopyPlan[alternatives.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = new CopyPlan();
    }
    ByteSink newOffsets = new ByteSink(ranges.rows());
    for (int range = 0; range < ranges.size(); range++) {
      DenseUnionBatch source = (DenseUnionBatch) sources[ranges.source(range)];
      for (int i = ranges.start(range); i < ranges.end(range); i++) {
        boolean masked = source.isMasked(i);
        CopyPlan child = values[masked ? 0 : source.selected(i)];
        newOffsets.putInt(child.rows());
        child.add(
            masked ? sources.length : ranges.source(range), masked ? 0 : source.position(i), 1);
      }
    }
    BaseBatch[] gathered = new BaseBatch[values.length];
    for (int i = 0; i < values.length; i++) {
      gathered[i] = Gather.child(sources, i, values[i]);
    }
    return new DenseUnionBatch(result, ids, newOffsets.toBytes(), gathered);
  }

  @Override
  Bytes[] dataBuffers() {
    return new Bytes[] {typeIds, offsets};
  }
}
