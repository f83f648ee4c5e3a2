package dev.sagitta.table.internal.cast;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.type.DataType;
import dev.sagitta.type.internal.Layouts;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * A cast to booleans, numbers or counts of time. A subclass converts most values a block at a time
 * in {@code long} arithmetic, and the others one by one with as many digits as they need.
 */
abstract class NumberCast implements Cast {
  final CastSite site;
  final RoundingMode rounding;
  final DataType type;

  NumberCast(CastSite site, DataType type) {
    this.site = site;
    this.rounding = site.rounding;
    this.type = type;
  }

  /**
   * Puts the rows from {@code first} on into the block, in the form that {@link #convert} takes.
   */
  void load(BaseBatch source, int first, int count, NumberBlock block) {
    block.load(source, first, count);
  }

  /**
   * Replaces values, from {@code from} on, with what to store for them. It stops at {@code to} or
   * at one that needs {@link #convertOne}, and returns where it stopped.
   */
  abstract int convert(long[] values, int from, int to);

  /** Returns what to store for a row that is not null, or throws {@link Unfit}. */
  abstract BigInteger convertOne(BaseBatch source, int row);

  /** Tells whether every value that can be cast is stored as before, so that no copy is needed. */
  boolean keepsBits() {
    return false;
  }

  @Override
  public BaseBatch apply(BaseBatch source, Refusals refusals) {
    int rows = source.length();
    int width = Layouts.byteWidth(type);
    byte[] target =
        keepsBits() ? null : Heap.bytes(width == 0 ? Bitmap.byteCount(rows) : (long) rows * width);
    NumberBlock block = new NumberBlock(rows);
    long[] values = block.values;
    int[] skipped = new int[values.length];
    for (int first = 0, count; first < rows; first += count) {
      count = Math.min(rows - first, values.length);
      load(source, first, count, block);
      int skips = 0;
      for (int i = convert(values, 0, count); i < count; i = convert(values, i + 1, count)) {
        values[i] = 0;
        skipped[skips] = first + i;
        skips += source.isMarkedNull(first + i) ? 0 : 1;
      }
      if (target != null) {
        block.store(target, width, first, count);
      }
      for (int i = 0; i < skips; i++) {
        storeOne(source, skipped[i], target, refusals);
      }
    }
    Bytes[] data = target == null ? source.dataBuffers() : new Bytes[] {Bytes.of(target)};
    return Cast.withNullsOf(source, type, data);
  }

  private void storeOne(BaseBatch source, int row, byte @Nullable [] target, Refusals refusals) {
    try {
      BigInteger stored = convertOne(source, row);
      if (target != null) {
        NumberBlock.storeOne(stored, target, Layouts.byteWidth(type), row);
      }
    } catch (Unfit e) {
      site.refuse(source, row, e, refusals);
    }
  }
}
