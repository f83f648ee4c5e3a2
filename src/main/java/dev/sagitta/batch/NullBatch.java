package dev.sagitta.batch;

import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import java.util.Objects;

/** Nulls alone, with no buffers. */
final class NullBatch extends BaseBatch {
  NullBatch(Node node) {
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
  boolean mayHaveNulls() {
    return true;
  }

  @Override
  protected int nextNull(int from, int to) {
    return from;
  }

  @Override
  Object value(int index) {
    throw nullValue(index);
  }

  @Override
  BaseBatch slice(Node part, int from, int to) {
    return new NullBatch(part);
  }

  @Override
  BaseBatch gather(Node result, BaseBatch[] sources, CopyPlan ranges) {
    return new NullBatch(result);
  }

  @Override
  Bytes[] dataBuffers() {
    return new Bytes[0];
  }

  @Override
  void fingerprintValue(int index, ByteSink out) {}
}
