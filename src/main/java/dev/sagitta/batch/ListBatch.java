package dev.sagitta.batch;

import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;

/** Lists that lie one after another in the child array: the plain and large layouts. */
class ListBatch extends SequenceBatch {
  final Offsets offsets;

  ListBatch(Node node, Bytes offsets, BaseBatch items) {
    super(node, items);
    this.offsets = new Offsets(node, offsets, items.length());
  }

  /** Returns another batch of this class. */
  BaseBatch create(Node node, Bytes offsets, BaseBatch items) {
    return new ListBatch(node, offsets, items);
  }

  @Override
  final int start(int index) {
    return offsets.start(index);
  }

  @Override
  final int end(int index, int start) {
    return offsets.end(index, start);
  }

  @Override
  final BaseBatch slice(Node part, int from, int to) {
    return create(part, offsets.slice(from, to), items);
  }

  @Override
  final BaseBatch trim() {
    return create(node, offsets.rebased(), items.slice(offsets.first(), offsets.last()));
  }

  @Override
  final BaseBatch gather(Node result, BaseBatch[] sources, CopyPlan ranges) {
    Offsets[] allOffsets = new Offsets[sources.length];
    for (int i = 0; i < sources.length; i++) {
      allOffsets[i] = ((ListBatch) sources[i]).offsets;
    }
    CopyPlan covered = new CopyPlan();
    Bytes gathered =
        Gather.mustSkipHidden(result)
            ? gatherVisible(sources, ranges, covered)
            : Offsets.gather(allOffsets, ranges, covered);
    return create(result, gathered, Gather.child(sources, 0, covered));
  }

  /** Does what {@link Offsets#gather} does, but gives a null row no items. */
  private Bytes gatherVisible(BaseBatch[] sources, CopyPlan ranges, CopyPlan covered) {
    ByteSink gathered = new ByteSink(0);
    gathered.putInteger(0, node.width);
    for (int range = 0; range < ranges.size(); range++) {
      ListBatch source = (ListBatch) sources[ranges.source(range)];
      for (int i = ranges.start(range); i < ranges.end(range); i++) {
        if (!source.isMasked(i)) {
          int start = source.start(i);
          covered.add(ranges.source(range), start, source.end(i, start) - start);
        }
        gathered.putInteger(covered.rows(), node.width);
      }
    }
    return gathered.toBytes();
  }

  @Override
  final Bytes[] dataBuffers() {
    return new Bytes[] {offsets.bytes()};
  }

  @Override
  final void checkRows(Spans rows, boolean strict) {
    offsets.checkOrder();
    Spans valid = rows.where(validity);
    Spans covered = new Spans();
    for (int span = 0; span < valid.size(); span++) {
      covered.add(start(valid.start(span)), start(valid.end(span)));
    }
    checkItems(covered, strict);
  }

  void checkItems(Spans covered, boolean strict) {
    checkChild(0, items, covered, strict);
  }
}
