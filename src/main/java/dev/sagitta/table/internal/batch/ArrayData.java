package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.DataType;
import dev.sagitta.type.internal.Layouts;

/**
 * The buffers and children of one batch as a writer sends them, trimmed to the batch's own rows.
 */
public final class ArrayData {
  private final BaseBatch trimmed;

  ArrayData(BaseBatch trimmed) {
    this.trimmed = trimmed;
  }

  /**
   * Trims a batch to its own values, copying only if a view cannot do that. Each child needs its
   * own call.
   */
  public static ArrayData of(BaseBatch batch) {
    return new ArrayData(batch.trim().withoutHiddenValues());
  }

  /** Returns the null count of the field node, which leaves out nulls that children hold. */
  public int nullCount() {
    return trimmed.type().kind() == DataType.Kind.NULL ? trimmed.length() : trimmed.markedNulls();
  }

  /** Returns all buffers in order, with no bytes for a validity bitmap that marks no nulls. */
  public Bytes[] buffers() {
    Bytes[] data = trimmed.dataBuffers();
    if (!Layouts.hasValidity(trimmed.type())) {
      return data;
    }
    Bytes[] all = new Bytes[1 + data.length];
    Bitmap validity = trimmed.validity;
    all[0] = validity == null || nullCount() == 0 ? Bytes.EMPTY : validity.packed();
    System.arraycopy(data, 0, all, 1, data.length);
    return all;
  }

  /** Returns a child that the buffers refer to. */
  public BaseBatch child(int position) {
    return trimmed.childBatches()[position];
  }
}
