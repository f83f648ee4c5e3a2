package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.type.internal.Layouts;
import org.jspecify.annotations.Nullable;

/** The steps of copying ranges of rows that the layouts share. */
public final class Gather {

  private Gather() {}

  /** Copies rows of batches of one type into a new batch. There must be at least one source. */
  static BaseBatch rows(BaseBatch[] sources, CopyPlan plan) {
    BaseBatch[] stored = new BaseBatch[sources.length];
    @Nullable Bitmap[] validities = new Bitmap[sources.length];
    boolean anyValidity = false;
    for (int i = 0; i < sources.length; i++) {
      stored[i] = sources[i].storage();
      validities[i] = stored[i].validity;
      anyValidity |= validities[i] != null;
    }
    BaseBatch first = stored[0];
    boolean hasBitmap = anyValidity && Layouts.hasValidity(first.type());
    FieldNode node =
        first.node.derived(
            first.type(), plan.rows(), hasBitmap ? BufferCopies.bits(validities, plan) : null);
    BaseBatch result = first.gather(node, stored, plan);
    // Look for the extension type in every source, because arrays of nulls that were made as
    // padding lack it.
    for (BaseBatch source : sources) {
      if (source.storage() != source) {
        return source.withStorage(result);
      }
    }
    return result;
  }

  /**
   * Copies rows from the child at {@code position} of each source. In the plan, the source number
   * {@code sources.length} stands for an extra source whose rows are all null.
   */
  public static BaseBatch child(BaseBatch[] sources, int position, CopyPlan plan) {
    int nulls = 0;
    for (int range = 0; range < plan.size(); range++) {
      nulls = Math.max(nulls, plan.source(range) == sources.length ? plan.end(range) : 0);
    }
    BaseBatch[] children = new BaseBatch[sources.length + Math.min(nulls, 1)];
    for (int i = 0; i < children.length; i++) {
      children[i] =
          i < sources.length
              ? sources[i].childBatches()[position]
              : NullBatches.of(children[0].type(), nulls);
    }
    return rows(children, plan);
  }

  /**
   * Tells whether the child rows beneath the nulls of a nested batch may be invalid, so that a copy
   * must leave them out.
   */
  public static boolean nullsMayHideGarbage(FieldNode parent) {
    return parent.validity() != null && Layouts.mayHoldGarbage(parent.type);
  }

  /**
   * Returns the plan for a {@link #child} that has {@code size} rows for each row of its parent. It
   * puts nulls in place of the rows that a null parent hides.
   */
  public static CopyPlan childPlan(BaseBatch[] parents, CopyPlan plan, int size) {
    CopyPlan childPlan = new CopyPlan();
    for (int range = 0; range < plan.size(); range++) {
      int source = plan.source(range);
      for (int row = plan.start(range); row < plan.end(range); row++) {
        boolean hidden = parents[source].isMarkedNull(row);
        childPlan.add(hidden ? parents.length : source, hidden ? 0 : row * size, size);
      }
    }
    return childPlan;
  }
}
