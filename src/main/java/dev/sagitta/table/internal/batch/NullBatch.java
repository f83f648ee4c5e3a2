package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;
import java.util.Objects;

/** Nulls alone, with no buffers. */
public final class NullBatch extends BaseBatch {
  /** Creates as many nulls as the node has rows. */
  public NullBatch(FieldNode node) {
    super(node);
  }

  @Override
  public boolean isNull(int index) {
    Objects.checkIndex(index, length());
    return true;
  }

  @Override
  public int nullCount() {
    return length();
  }

  @Override
  public boolean mayHaveNulls() {
    return true;
  }

  @Override
  public int nextNull(int from, int to) {
    return from;
  }

  @Override
  public Object value(int index) {
    throw nullValue(index);
  }

  @Override
  public BaseBatch slice(FieldNode part, int from, int to) {
    return new NullBatch(part);
  }

  @Override
  public BaseBatch gather(FieldNode result, BaseBatch[] sources, CopyPlan plan) {
    return new NullBatch(result);
  }

  @Override
  public Bytes[] dataBuffers() {
    return new Bytes[0];
  }

  @Override
  public int equalRowsFrom(int index) {
    return length() - index;
  }

  @Override
  boolean isBlank(RowSet rows) {
    return true;
  }
}
