package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import org.jspecify.annotations.Nullable;

/**
 * Copies the planned rows of bitmaps and of buffers of fixed-width values, which must have them.
 */
public final class BufferCopies {
  private static final int SHORT_COPY = 32;
  private static final int TOUCHED_ROWS = 128;
  private static final int BLOCK_ROWS = 1024;

  private BufferCopies() {}

  /** Copies bits. A source that is null stands for set bits. */
  public static Bitmap bits(@Nullable Bitmap[] sources, CopyPlan plan) {
    // The eight spare bytes let every store be a whole word.
    byte[] bits = Heap.bytes(Bitmap.byteCount(plan.rows()) + (long) Long.BYTES);
    if (plan.isRowByRow()) {
      copySingleBits(sources, plan, bits);
    } else {
      copyBitRanges(sources, plan, bits);
    }
    return new Bitmap(Bytes.of(bits).slice(0, Bitmap.byteCount(plan.rows())), plan.rows());
  }

  private static void copySingleBits(@Nullable Bitmap[] sources, CopyPlan plan, byte[] target) {
    for (int first = 0; first < plan.size(); first += Long.SIZE) {
      long word = 0;
      for (int i = first, end = Math.min(plan.size(), first + Long.SIZE); i < end; i++) {
        Bitmap source = sources[plan.source(i)];
        word |= (source == null ? 1L : source.bitWithin(plan.start(i))) << i;
      }
      LittleEndian.putLong(target, first / Byte.SIZE, word);
    }
  }

  private static void copyBitRanges(@Nullable Bitmap[] sources, CopyPlan plan, byte[] target) {
    int at = 0;
    for (int range = 0; range < plan.size(); range++) {
      Bitmap source = sources[plan.source(range)];
      int row = plan.start(range);
      while (row < plan.end(range)) {
        int count = Math.min(plan.end(range) - row, Bitmap.WORD_BITS);
        long word = (source == null ? -1 : source.word(row)) & ((1L << count) - 1);
        // The first byte may hold the end of the bits before these.
        LittleEndian.putLong(target, at >>> 3, (target[at >>> 3] & 0xFF) | (word << (at & 7)));
        row += count;
        at += count;
      }
    }
  }

  /** Copies values of {@code width} bytes. */
  public static Bytes values(Bytes[] sources, CopyPlan plan, int width) {
    byte[] values = Heap.bytes((long) plan.rows() * width);
    Bytes shared =
        plan.isRowByRow() && (width == 4 || width == 8) ? Bytes.sharedMemory(sources) : null;
    if (shared != null) {
      copyFromSharedMemory(shared, sources, plan, width, values);
      return Bytes.of(values);
    }
    switch (plan.isRowByRow() ? width : 0) {
      case 1 -> copySingleBytes(sources, plan, values);
      case 2 -> copySingleShorts(sources, plan, values);
      case 4 -> copySingleInts(sources, plan, values);
      case 8 -> copySingleLongs(sources, plan, values);
      default -> copyRanges(sources, plan, width, values);
    }
    return Bytes.of(values);
  }

  /**
   * Works out a block of positions first, and then loads from them. The second loop is so short
   * that the processor waits for many cache misses at once.
   */
  private static void copyFromSharedMemory(
      Bytes memory, Bytes[] sources, CopyPlan plan, int width, byte[] target) {
    int[] starts = new int[sources.length];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = sources[i].arrayOffset();
    }
    int[] positions = new int[Math.min(plan.size(), BLOCK_ROWS)];
    for (int first = 0; first < plan.size(); first += BLOCK_ROWS) {
      int count = Math.min(plan.size() - first, BLOCK_ROWS);
      for (int i = 0; i < count; i++) {
        positions[i] = starts[plan.source(first + i)] + plan.start(first + i) * width;
      }
      if (width == Long.BYTES) {
        for (int i = 0; i < count; i++) {
          LittleEndian.putLong(target, (first + i) * Long.BYTES, memory.longWithin(positions[i]));
        }
      } else {
        for (int i = 0; i < count; i++) {
          LittleEndian.putInt(target, (first + i) * Integer.BYTES, memory.intWithin(positions[i]));
        }
      }
    }
  }

  private static void copySingleBytes(Bytes[] sources, CopyPlan plan, byte[] target) {
    for (int i = 0, rows = plan.size(); i < rows; i++) {
      target[i] = sources[plan.source(i)].byteWithin(plan.start(i));
    }
  }

  private static void copySingleShorts(Bytes[] sources, CopyPlan plan, byte[] target) {
    for (int i = 0, rows = plan.size(); i < rows; i++) {
      LittleEndian.putShort(
          target,
          i * Short.BYTES,
          sources[plan.source(i)].shortWithin(plan.start(i) * Short.BYTES));
    }
  }

  private static void copySingleInts(Bytes[] sources, CopyPlan plan, byte[] target) {
    for (int i = 0, rows = plan.size(); i < rows; i++) {
      LittleEndian.putInt(
          target,
          i * Integer.BYTES,
          sources[plan.source(i)].intWithin(plan.start(i) * Integer.BYTES));
    }
  }

  private static void copySingleLongs(Bytes[] sources, CopyPlan plan, byte[] target) {
    for (int i = 0, rows = plan.size(); i < rows; i++) {
      LittleEndian.putLong(
          target, i * Long.BYTES, sources[plan.source(i)].longWithin(plan.start(i) * Long.BYTES));
    }
  }

  private static void copyRanges(Bytes[] sources, CopyPlan plan, int width, byte[] target) {
    int at = 0;
    for (int range = 0; range < plan.size(); range++) {
      int size = plan.count(range) * width;
      append(sources[plan.source(range)], plan.start(range) * width, size, target, at);
      at += size;
    }
  }

  /**
   * Copies the bytes of each row of a plan that goes row by row, given their {@link Offsets#range}s
   * and total size.
   */
  static Bytes strings(Bytes[] sources, CopyPlan plan, long[] ranges, long size) {
    byte[] target = Heap.bytes(size);
    byte[] touched = new byte[Math.min(ranges.length, TOUCHED_ROWS)];
    int end = 0;
    for (int first = 0; first < ranges.length; first += TOUCHED_ROWS) {
      int last = Math.min(ranges.length, first + TOUCHED_ROWS);
      // Rows from several batches lie far apart. Loading a byte of each first brings many into the
      // cache at once.
      for (int i = first; sources.length > 1 && i < last; i++) {
        Bytes source = sources[plan.source(i)];
        int start = Offsets.startOf(ranges[i]);
        if (start < source.length() - SHORT_COPY) {
          touched[i - first] =
              (byte) (source.byteWithin(start) | source.byteWithin(start + SHORT_COPY - 1));
        }
      }
      end = appendAll(sources, plan, ranges, first, last, target, end);
    }
    return Bytes.of(target).slice(0, end);
  }

  private static int appendAll(
      Bytes[] sources, CopyPlan plan, long[] ranges, int from, int to, byte[] target, int at) {
    int end = at;
    for (int i = from; i < to; i++) {
      int start = Offsets.startOf(ranges[i]);
      int length = Offsets.endOf(ranges[i]) - start;
      append(sources[plan.source(i)], start, length, target, end);
      end += length;
    }
    return end;
  }

  /**
   * Copies bytes to where the filled part of an array ends. A general copy is slow to start, so for
   * a few bytes a fixed number is moved, and the next call overwrites the excess.
   */
  public static void append(Bytes source, int from, int size, byte[] target, int at) {
    if (size <= SHORT_COPY && SHORT_COPY <= Math.min(source.length() - from, target.length - at)) {
      LittleEndian.putLong(target, at, source.longWithin(from));
      LittleEndian.putLong(target, at + 8, source.longWithin(from + 8));
      if (size > 16) {
        LittleEndian.putLong(target, at + 16, source.longWithin(from + 16));
        LittleEndian.putLong(target, at + 24, source.longWithin(from + 24));
      }
    } else {
      source.copyTo(from, size, target, at);
    }
  }

  /** Tells whether some values of {@code width} bytes have only zeros. */
  static boolean areZero(Bytes values, RowSet rows, int width) {
    for (int range = 0; range < rows.size(); range++) {
      if (!areZero(values, rows.start(range) * width, rows.end(range) * width)) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether a range of bytes, which the buffer must have, has only zeros. */
  static boolean areZero(Bytes buffer, int from, int to) {
    long bits = 0;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      bits |= buffer.longWithin(at);
    }
    for (; at < to; at++) {
      bits |= buffer.byteWithin(at);
    }
    return bits == 0;
  }
}
