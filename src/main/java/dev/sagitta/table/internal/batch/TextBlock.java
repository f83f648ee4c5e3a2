package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;

/**
 * A block of a batch's text or binary values, copied one after another into an array. Code that
 * works on it need not know the layout or the kind of memory, and may read whole words past a
 * value's end.
 */
public final class TextBlock {
  /** How many bytes past the last value may be read. */
  public static final int SLACK = 32;

  /** A block ends early once it has this many bytes, so that it stays in the processor's cache. */
  private static final int FULL = 1 << 16;

  /** The values. */
  public byte[] bytes = {};

  /** Where each value starts, and after them where the last ends. A null has an arbitrary value. */
  public final int[] starts;

  /** Creates a block for up to this many rows at a time. */
  public TextBlock(long rows) {
    starts = new int[(int) Math.min(rows, NumberBlock.SIZE) + 1];
  }

  /** Tells whether {@link #load} takes a batch. */
  public static boolean reads(BaseBatch batch) {
    return batch instanceof BytesBatch || batch instanceof FixedSizeBinaryBatch;
  }

  /** Loads at least one of {@code count} rows, and returns how many. */
  public int load(BaseBatch source, int first, int count) {
    int most = Math.min(count, starts.length - 1);
    int rows = source instanceof BinaryBatch plain ? loadAtOnce(plain, first, most) : 0;
    if (rows > 0) {
      return rows;
    }
    starts[0] = 0;
    makeRoom(0, 0);
    for (; rows < most && starts[rows] < FULL; rows++) {
      starts[rows + 1] = starts[rows];
      if (!source.isMarkedNull(first + rows)) {
        source.appendTo(this, first + rows, rows);
      }
    }
    return rows;
  }

  /** Returns 0 if the offsets are not all sound, which those of nulls need not be. */
  private int loadAtOnce(BinaryBatch source, int first, int count) {
    if (!source.offsets.load(first, count, starts)) {
      return 0;
    }
    int base = starts[0];
    int rows = count;
    while (rows > 1 && starts[rows] - base > FULL) {
      rows /= 2;
    }
    for (int i = 0; i <= rows; i++) {
      starts[i] -= base;
    }
    makeRoom(0, starts[rows]);
    source.data.copyTo(base, starts[rows], bytes, 0);
    return rows;
  }

  /** Makes some bytes the value of the block's last row. */
  void append(int row, Bytes buffer, int start, int size) {
    makeRoom(starts[row], size);
    BufferCopies.append(buffer, start, size, bytes, starts[row]);
    starts[row + 1] = starts[row] + size;
  }

  private void makeRoom(int used, int more) {
    long needed = (long) used + more + SLACK;
    if (needed > bytes.length) {
      bytes = Heap.resize(bytes, Math.max(needed, Math.min(2L * bytes.length, 2 * FULL)));
    }
  }
}
