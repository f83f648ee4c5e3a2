package dev.sagitta.batch;

import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;

/** Booleans, one bit each. */
final class BoolBatch extends BaseBatch {
  private final Bitmap values;

  BoolBatch(Node node, Bytes bits) {
    this(node, new Bitmap(node.take(bits, Bitmap.byteCount(node.length), "values"), node.length));
  }

  private BoolBatch(Node node, Bitmap values) {
    super(node);
    this.values = values;
  }

  @Override
  public boolean getBoolean(int index) {
    requireValue(index);
    return values.get(index);
  }

  @Override
  Object value(int index) {
    return values.get(index);
  }

  @Override
  protected boolean bulkCopy(Object array, int at) {
    if (!(array instanceof boolean[] booleans)) {
      return false;
    }
    for (int i = 0; i < length(); i++) {
      booleans[at + i] = values.get(i);
    }
    return true;
  }

  @Override
  BaseBatch slice(Node part, int from, int to) {
    return new BoolBatch(part, values.slice(from, to));
  }

  @Override
  BaseBatch gather(Node result, BaseBatch[] sources, CopyPlan ranges) {
    Bitmap[] bitmaps = new Bitmap[sources.length];
    for (int i = 0; i < sources.length; i++) {
      bitmaps[i] = ((BoolBatch) sources[i]).values;
    }
    return new BoolBatch(result, Gather.bits(bitmaps, ranges));
  }

  @Override
  Bytes[] dataBuffers() {
    return new Bytes[] {values.packed()};
  }

  @Override
  void fingerprintValue(int index, ByteSink out) {
    out.putByte(values.get(index) ? 1 : 0);
  }
}
