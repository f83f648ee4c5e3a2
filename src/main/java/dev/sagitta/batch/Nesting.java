package dev.sagitta.batch;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import java.nio.ByteBuffer;

/**
 * Finds where the parts of one value lie, so that a caller can walk it with no copy and however
 * large it claims to be. Each method takes stored values, not an extension's, and a row that is not
 * null.
 */
public final class Nesting {
  private Nesting() {}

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
    return ((SequenceBatch) batch).start(index);
  }

  /** Returns the item after the last of a row of a list or map. */
  public static int end(Batch batch, int index) {
    return ((SequenceBatch) batch).end(index, start(batch, index));
  }

  /** Returns a view of a text or binary value. */
  public static Bytes bytes(Batch batch, int index) {
    return batch instanceof BytesBatch varying
        ? varying.bytes(index)
        : Bytes.of(requireNonNull(batch.get(index, ByteBuffer.class)));
  }
}
