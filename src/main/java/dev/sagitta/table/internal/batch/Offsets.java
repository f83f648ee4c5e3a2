package dev.sagitta.table.internal.batch;

import dev.sagitta.error.ArrowException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;

/** The 32- or 64-bit offsets that cut a data buffer or a child array into consecutive values. */
public final class Offsets {
  private final FieldNode node;
  private final Bytes bytes;
  private final int width;
  private final int limit;

  /** Views an array's offsets, which point into {@code limit} bytes or items. */
  public Offsets(FieldNode node, Bytes bytes, int limit) {
    this.node = node;
    this.width = node.width;
    this.limit = limit;
    // An empty array needs no offsets, and some producers send it none or garbage.
    this.bytes =
        node.length == 0
            ? Bytes.of(new byte[width])
            : node.requireBytes(bytes, (node.length + 1L) * width, "offsets");
  }

  /** Returns where a row starts. The row may be the one past the last. */
  public int start(int row) {
    long offset = stored(row);
    if (offset < 0 || offset > limit) {
      throw outOfRange(row, offset, 0);
    }
    return (int) offset;
  }

  /** Returns where a row ends, or throws if that is before {@code start} or past the limit. */
  public int end(int row, int start) {
    long offset = stored(row + 1);
    if (offset < start || offset > limit) {
      throw outOfRange(row, offset, start);
    }
    return (int) offset;
  }

  /**
   * Returns the start and the end of a row packed into one {@code long}, for {@link #startOf} and
   * {@link #endOf}. The caller has checked the row. Two adjacent 32-bit offsets already have this
   * form in memory, so they take a single load.
   */
  public long range(int row) {
    if (width == Integer.BYTES) {
      long range = bytes.longWithin(row * Integer.BYTES);
      if (isSound(range)) {
        return range;
      }
    }
    int start = start(row);
    return ((long) end(row, start) << Integer.SIZE) | start;
  }

  /** Returns the start of a {@link #range}. */
  public static int startOf(long range) {
    return (int) range;
  }

  /** Returns the end of a {@link #range}. */
  public static int endOf(long range) {
    return (int) (range >>> Integer.SIZE);
  }

  private long stored(int index) {
    return width == Integer.BYTES
        ? bytes.getInt(index * Integer.BYTES)
        : bytes.getLong(index * Long.BYTES);
  }

  private ArrowException outOfRange(int row, long offset, int start) {
    boolean list = !node.type.children().isEmpty();
    String end = list ? "the items (" + limit + ")" : "the data (" + limit + " bytes)";
    String fault =
        offset > limit
            ? "past the end of " + end
            : offset < 0 ? "negative" : "less than the one before it (" + start + ")";
    return node.malformed("offset " + offset + " at row " + node.row(row) + " is " + fault);
  }

  /** Returns where the first row starts. */
  public int first() {
    return start(0);
  }

  /** Returns where the last row ends. */
  public int last() {
    return end(node.length - 1, first());
  }

  /** Returns a view of the offsets of the rows from {@code from} up to {@code to}. */
  public Bytes slice(int from, int to) {
    return bytes.slice(from * width, (to - from + 1) * width);
  }

  /** Returns the offsets as they are stored. */
  public Bytes bytes() {
    return bytes;
  }

  /** Returns the offsets with the first subtracted from each, so that they start at 0. */
  public Bytes rebased() {
    if (first() == 0) {
      return bytes;
    }
    byte[] rebased = Heap.bytes(bytes.length());
    copyRebased(0, node.length, rebased, 0, 0);
    return Bytes.of(rebased);
  }

  /** Checks that every offset is in range and that none decreases, including those of null rows. */
  public void checkOrder() {
    // Any invalid offset sets the sign bit, so the first loop needs no branch. The second loop only
    // runs to find that offset and throw.
    long signBits = stored(0) | (limit - stored(node.length));
    for (int row = 0; row < node.length; row++) {
      signBits |= stored(row + 1) | (stored(row + 1) - stored(row));
    }
    for (int row = 0; signBits < 0 && row < node.length; row++) {
      end(row, start(row));
    }
  }

  /**
   * Returns new offsets for the rows in {@code plan}, and adds the bytes or items of those rows to
   * {@code covered}.
   */
  public static Bytes gather(Offsets[] sources, CopyPlan plan, CopyPlan covered) {
    byte[] offsets = Heap.bytes((plan.rows() + 1L) * sources[0].width);
    int row = 0;
    for (int range = 0; range < plan.size(); range++) {
      Offsets source = sources[plan.source(range)];
      int start = source.start(plan.start(range));
      int end =
          source.copyRebased(plan.start(range), plan.end(range), offsets, row, covered.rows());
      covered.add(plan.source(range), start, end - start);
      row += plan.count(range);
    }
    return Bytes.of(offsets);
  }

  /**
   * Writes the end offset of each row from {@code from} up to {@code to}, shifted so that the first
   * row starts at {@code base}. Returns the unshifted end of the last row.
   */
  private int copyRebased(int from, int to, byte[] target, int targetRow, int base) {
    int end = start(from);
    int shift = base - end;
    int at = targetRow * width;
    for (int row = from; row < to; row++) {
      end = end(row, end);
      at += width;
      // The upper half of a 64-bit offset stays zero, since no buffer here exceeds 2 GB.
      LittleEndian.putInt(target, at, end + shift);
    }
    return end;
  }

  /** Tells whether some rows have no bytes or items. */
  boolean areEmpty(RowSet rows) {
    for (int range = 0; range < rows.size(); range++) {
      int start = start(rows.start(range));
      for (int row = rows.start(range); row < rows.end(range); row++) {
        if (stored(row + 1) != start) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Copies the start of {@code count} rows and the end of the last, and tells whether all are in
   * range and in order.
   */
  boolean load(int first, int count, int[] target) {
    long lostBits = 0;
    if (width == Integer.BYTES) {
      slice(first, first + count).asTemporaryBuffer().asIntBuffer().get(target, 0, count + 1);
    } else {
      for (int i = 0; i <= count; i++) {
        long offset = bytes.longWithin((first + i) * Long.BYTES);
        target[i] = (int) offset;
        lostBits |= offset >>> Integer.SIZE;
      }
    }
    int signBits = target[0] | (limit - target[count]);
    for (int i = 0; i < count; i++) {
      signBits |= target[i + 1] | (target[i + 1] - target[i]);
    }
    return signBits >= 0 && lostBits == 0;
  }

  /** Returns the {@link #range} of each row of a plan that goes row by row. */
  static long[] ranges(Offsets[] sources, CopyPlan plan) {
    long[] ranges = new long[Heap.arrayLength(plan.size(), Long.BYTES)];
    boolean areLoaded = sources[0].width == Integer.BYTES;
    // This loop has no checks, so that the processor waits for many cache misses at once.
    for (int i = 0; areLoaded && i < ranges.length; i++) {
      ranges[i] = sources[plan.source(i)].bytes.longWithin(plan.start(i) * Integer.BYTES);
    }
    for (int i = 0; i < ranges.length; i++) {
      Offsets source = sources[plan.source(i)];
      if (!areLoaded || !source.isSound(ranges[i])) {
        ranges[i] = source.range(plan.start(i));
      }
    }
    return ranges;
  }

  private boolean isSound(long range) {
    return startOf(range) >= 0 && startOf(range) <= endOf(range) && endOf(range) <= limit;
  }
}
