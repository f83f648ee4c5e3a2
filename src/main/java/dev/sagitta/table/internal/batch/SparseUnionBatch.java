package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * Unions whose children have a slot for every row. A shorter child is tolerated if it reaches the
 * last row that selects it.
 */
final class SparseUnionBatch extends UnionBatch {
  /** Takes ownership of {@code alternatives}, and changes its elements. */
  SparseUnionBatch(FieldNode node, Bytes typeIds, BaseBatch[] alternatives) {
    super(node, typeIds, alternatives);
    for (int i = 0; i < alternatives.length; i++) {
      alternatives[i] = clip(alternatives[i], 0, node.length);
    }
  }

  private static BaseBatch clip(BaseBatch child, int from, int to) {
    return child.part(Math.min(from, child.length()), Math.min(to, child.length()));
  }

  @Override
  public int position(int index) {
    return checkedPosition(index, index);
  }

  @Override
  public BaseBatch slice(FieldNode part, int from, int to) {
    BaseBatch[] slices = new BaseBatch[alternatives.length];
    for (int i = 0; i < slices.length; i++) {
      slices[i] = clip(alternatives[i], from, to);
    }
    return new SparseUnionBatch(part, typeIds.slice(from, to - from), slices);
  }

  private @Nullable BaseBatch firstShortChild() {
    for (BaseBatch child : alternatives) {
      if (child.length() < length()) {
        return child;
      }
    }
    return null;
  }

  @Override
  public BaseBatch trim() {
    return validity == null && firstShortChild() == null ? this : copy();
  }

  @Override
  public BaseBatch gather(FieldNode result, BaseBatch[] sources, CopyPlan plan) {
    BaseBatch[] gathered = new BaseBatch[alternatives.length];
    for (int child = 0; child < gathered.length; child++) {

      CopyPlan slots = new CopyPlan();
      for (int range = 0; range < plan.size(); range++) {
        SparseUnionBatch source = (SparseUnionBatch) sources[plan.source(range)];
        for (int i = plan.start(range); i < plan.end(range); i++) {
          boolean present = !source.isMarkedNull(i) && i < source.alternatives[child].length();
          if (!present && !source.isMarkedNull(i)) {
            source.position(i); // Throws if the selected child is too short for this row.
          }
          present = present && source.selectedChild(i) == child;
          // Nulls take consecutive positions in the extra source of nulls, so that the plan joins
          // them into one range.
          slots.add(present ? plan.source(range) : sources.length, present ? i : slots.rows(), 1);
        }
      }
      gathered[child] = Gather.child(sources, child, slots);
    }
    return new SparseUnionBatch(result, gatherTypeIds(sources, plan), gathered);
  }

  @Override
  public Bytes[] dataBuffers() {
    return new Bytes[] {typeIds};
  }

  @Override
  public void checkRows(RowSet rows, boolean strict) {
    BaseBatch child = firstShortChild();
    if (strict && child != null) {
      node.requireRows(child, length());
    }
    super.checkRows(rows, strict);
  }

  @Override
  public BaseBatch withChildren(FieldNode other, BaseBatch[] children) {
    return new SparseUnionBatch(other, typeIds, children);
  }
}
