package dev.sagitta.table.internal.batch;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.PackedIntegers;
import java.util.Objects;

/** Booleans, one bit each. */
public final class BoolBatch extends BaseBatch {
  final Bitmap values;

  private BoolBatch(FieldNode node, Bitmap values) {
    super(node, PackedIntegers.EMPTY, values);
    this.values = values;
  }

  /** Returns a batch over a buffer of one bit for each row. */
  public static BoolBatch of(FieldNode node, Bytes bits) {
    return new BoolBatch(
        node,
        new Bitmap(node.requireBytes(bits, Bitmap.byteCount(node.length), "values"), node.length));
  }

  /** Returns the stored bit of a row that is in range, whether the row is null or not. */
  private int storedBit(int index) {
    return values.hasArray() ? values.bitWithinArray(index) : values.bitWithinBuffer(index);
  }

  @Override
  public int validityBit(int index) {
    Bitmap bits = requireNonNull(validity);
    return bits.hasArray() ? bits.bitWithinArray(index) : bits.bitWithinBuffer(index);
  }

  @Override
  public boolean getBoolean(int index) {
    requireValue(index);
    return storedBit(index) != 0;
  }

  @Override
  public boolean getBoolean(int index, boolean fill) {
    return orFill(index, storedBit(Objects.checkIndex(index, length())), fill ? 1 : 0) != 0;
  }

  @Override
  public Object value(int index) {
    return values.get(index);
  }

  @Override
  public BaseBatch slice(FieldNode part, int from, int to) {
    return new BoolBatch(part, values.slice(from, to));
  }

  @Override
  public BaseBatch gather(FieldNode result, BaseBatch[] sources, CopyPlan plan) {
    Bitmap[] bitmaps = new Bitmap[sources.length];
    for (int i = 0; i < sources.length; i++) {
      bitmaps[i] = ((BoolBatch) sources[i]).values;
    }
    return new BoolBatch(result, BufferCopies.bits(bitmaps, plan));
  }

  @Override
  public Bytes[] dataBuffers() {
    return new Bytes[] {values.packed()};
  }

  @Override
  public int sortWordCount(int index) {
    return 1;
  }

  @Override
  public long sortWord(int index, int depth) {
    return values.get(index) ? 1 : 0;
  }

  @Override
  public Bitmap bits() {
    return values;
  }

  @Override
  boolean isBlank(RowSet rows) {
    for (int range = 0; range < rows.size(); range++) {
      if (values.next(true, rows.start(range), rows.end(range)) < rows.end(range)) {
        return false;
      }
    }
    return true;
  }
}
