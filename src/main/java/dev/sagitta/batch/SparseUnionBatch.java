package dev.sagitta.batch;

import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.array.Layouts;
import dev.sagitta.internal.memory.Bytes;
import org.jspecify.annotations.Nullable;

/** Unions whose children have a slot for every row, or at least up to the last that they serve. */
final class SparseUnionBatch extends UnionBatch {
  /** Takes ownership of the array. */
  SparseUnionBatch(Node node, Bytes typeIds, BaseBatch[] alternatives) {
    super(node, typeIds, alternatives);
    for (int i = 0; i < alternatives.length; i++) {
      alternatives[i] = clip(alternatives[i], 0, node.length);
    }
  }

  private static BaseBatch clip(BaseBatch child, int from, int to) {
    return child.slice(Math.min(from, child.length()), Math.min(to, child.length()));
  }

  @Override
  int position(int index) {
    return withinChild(index, index);
  }

  @Override
  BaseBatch slice(Node part, int from, int to) {
    BaseBatch[] slices = new BaseBatch[alternatives.length];
    for (int i = 0; i < slices.length; i++) {
      slices[i] = clip(alternatives[i], from, to);
    }
    return new SparseUnionBatch(part, typeIds.slice(from, to - from), slices);
  }

  private @Nullable BaseBatch shortChild() {
    for (BaseBatch child : alternatives) {
      if (child.length() < length()) {
        return child;
      }
    }
    return null;
  }

  @Override
  BaseBatch trim() {
    return validity == null && shortChild() == null ? this : copy();
  }

  @Override
  BaseBatch gather(Node result, BaseBatch[] sources, CopyPlan ranges) {
    BaseBatch[] gathered = new BaseBatch[alternatives.length];
    for (int child = 0; child < gathered.length; child++) {
      boolean selectedOnly = Layouts.followsReferences(alternatives[child].type());
      CopyPlan slots = new CopyPlan();
      for (int range = 0; range < ranges.size(); range++) {
        SparseUnionBatch source = (SparseUnionBatch) sources[ranges.source(range)];
        for (int i = ranges.start(range); i < ranges.end(range); i++) {
          boolean present = !source.isMasked(i) && i < source.alternatives[child].length();
          if (!present && !source.isMasked(i)) {
            source.position(i); // Padding must not stand in for a value that is missing.
          }
          present = present && !(selectedOnly && source.selected(i) != child);
          // Consecutive nulls join into one range.
          slots.add(present ? ranges.source(range) : sources.length, present ? i : slots.rows(), 1);
        }
      }
      gathered[child] = Gather.child(sources, child, slots);
    }
    return new SparseUnionBatch(result, gatherTypeIds(sources, ranges), gathered);
  }

  @Override
  Bytes[] dataBuffers() {
    return new Bytes[] {typeIds};
  }

  @Override
  void checkRows(Spans rows, boolean strict) {
    BaseBatch child = shortChild();
    if (strict && child != null) {
      node.take(child, length());
    }
    super.checkRows(rows, strict);
  }
}
