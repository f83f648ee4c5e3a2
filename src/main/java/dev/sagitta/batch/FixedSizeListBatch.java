package dev.sagitta.batch;

import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.FixedSizeListType;

/** Lists of one length. */
final class FixedSizeListBatch extends SequenceBatch {
  private final int size;

  FixedSizeListBatch(Node node, BaseBatch items) {
    super(node, node.take(items, (long) node.length * ((FixedSizeListType) node.type).size()));
    size = ((FixedSizeListType) node.type).size();
  }

  @Override
  int start(int index) {
    return index * size;
  }

  @Override
  int end(int index, int start) {
    return start + size;
  }

  @Override
  BaseBatch slice(Node part, int from, int to) {
    return new FixedSizeListBatch(part, items.slice(start(from), start(to)));
  }

  @Override
  BaseBatch gather(Node result, BaseBatch[] sources, CopyPlan ranges) {
    if (Gather.mustSkipHidden(result)) {
      return new FixedSizeListBatch(
          result, Gather.child(sources, 0, Gather.visible(sources, ranges, size)));
    }
    CopyPlan covered = new CopyPlan();
    for (int range = 0; range < ranges.size(); range++) {
      covered.add(ranges.source(range), start(ranges.start(range)), ranges.count(range) * size);
    }
    return new FixedSizeListBatch(result, Gather.child(sources, 0, covered));
  }

  @Override
  Bytes[] dataBuffers() {
    return new Bytes[0];
  }

  @Override
  void checkRows(Spans rows, boolean strict) {
    Spans valid = rows.where(validity);
    Spans covered = new Spans();
    for (int span = 0; span < valid.size(); span++) {
      covered.add(start(valid.start(span)), start(valid.end(span)));
    }
    checkChild(0, items, covered, strict);
  }
}
