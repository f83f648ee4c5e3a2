package dev.sagitta.table;

import dev.sagitta.table.internal.compute.RowIndex;
import java.util.Spliterator;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The source of every stream over rows or values. Each element packs a batch's number with a row in
 * it, so that threads search for nothing and share no state.
 */
final class RowPositions implements Spliterator.OfLong {
  private final RowIndex index;
  private final long end;
  private long row;
  private int batch;

  private RowPositions(RowIndex index, int batch, long row, long end) {
    this.index = index;
    this.batch = batch;
    this.row = row;
    this.end = end;
  }

  static LongStream of(RowIndex index) {
    return StreamSupport.longStream(new RowPositions(index, 0, 0, index.rows()), false);
  }

  static int batch(long position) {
    return (int) (position >>> 32);
  }

  static int within(long position) {
    return (int) position;
  }

  @Override
  public boolean tryAdvance(LongConsumer action) {
    if (row == end) {
      return false;
    }
    long position = current();
    row++;
    action.accept(position);
    return true;
  }

  @Override
  public void forEachRemaining(LongConsumer action) {
    while (row < end) {
      long first = current();
      int count = (int) (Math.min(end, index.start(batch + 1)) - row);
      row += count;
      for (int i = 0; i < count; i++) {
        action.accept(first + i);
      }
    }
  }

  private long current() {
    while (row >= index.start(batch + 1)) {
      batch++;
    }
    return ((long) batch << 32) + index.within(batch, row);
  }

  @Override
  public Spliterator.@Nullable OfLong trySplit() {
    long middle = row + (end - row) / 2;
    if (middle == row) {
      return null;
    }
    RowPositions front = new RowPositions(index, batch, row, middle);
    row = middle;
    batch = index.batchOf(middle);
    return front;
  }

  @Override
  public long estimateSize() {
    return end - row;
  }

  @Override
  public int characteristics() {
    return ORDERED | SIZED | SUBSIZED | IMMUTABLE;
  }
}
