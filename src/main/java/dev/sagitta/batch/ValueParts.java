package dev.sagitta.batch;

import dev.sagitta.batch.base.BaseBatch;
import dev.sagitta.batch.base.IndirectBatch;
import dev.sagitta.internal.array.ListArray;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;

/**
 * Locates the parts of one value, so that a caller can walk through a value of any size without
 * copying it. Each method takes a storage batch, not an extension batch, and a row that is not
 * null.
 */
public final class ValueParts {
  private ValueParts() {}

  /** Returns the batch that holds a row of a dictionary, run-end or union batch. */
  public static Batch holder(Batch batch, int index) {
    return ((IndirectBatch) batch).holder(index);
  }

  /** Returns where that row lies in its holder. */
  public static int position(Batch batch, int index) {
    return ((IndirectBatch) batch).position(index);
  }

  /** Returns a struct's member, or at position 0 all items of a list or all entries of a map. */
  public static Batch child(Batch batch, int position) {
    return ((BaseBatch) batch).childBatches()[position];
  }

  /** Returns the first item of a row of a list or map. */
  public static int start(Batch batch, int index) {
    return ((ListArray) batch).start(index);
  }

  /** Returns the item after the last of a row of a list or map. */
  public static int end(Batch batch, int index) {
    return ((ListArray) batch).end(index, start(batch, index));
  }

  /** Returns a view of a text or binary value. */
  public static Bytes bytes(Batch batch, int index) {
    return ((BaseBatch) batch).bytes(index);
  }
}
