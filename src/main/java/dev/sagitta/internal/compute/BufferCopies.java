package dev.sagitta.internal.compute;

import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import org.jspecify.annotations.Nullable;

/** Copies the planned rows of bitmaps and of buffers of fixed-width values. */
public final class BufferCopies {
  private static final int SHORT_COPY = 32;

  private BufferCopies() {}

  /** Copies bits. A source that is null stands for set bits. */
  public static Bitmap bits(@Nullable Bitmap[] sources, CopyPlan plan) {
    byte[] bits = Heap.bytes(Bitmap.byteCount(plan.rows()));
    int at = 0;
    for (int range = 0; range < plan.size(); range++) {
      Bitmap source = sources[plan.source(range)];
      for (int i = plan.start(range), end = plan.end(range); i < end; i++, at++) {
        if (source == null || source.get(i)) {
          Bitmap.set(bits, at);
        }
      }
    }
    return new Bitmap(Bytes.of(bits), at);
  }

  /** Copies values of {@code width} bytes. */
  public static Bytes values(Bytes[] sources, CopyPlan plan, int width) {
    byte[] values = Heap.bytes((long) plan.rows() * width);
    boolean mostlySingle = plan.rows() - plan.size() < plan.size() / 8;
    int at = 0;
    for (int range = 0; range < plan.size(); range++) {
      Bytes source = sources[plan.source(range)];
      int from = plan.start(range) * width;
      int size = plan.count(range) * width;
      // A general copy is slow to start. A filter leaves short ranges of unpredictable size, so
      // more than enough is moved, and the next range overwrites the excess. A take moves values.
      if (!mostlySingle
          && size <= SHORT_COPY
          && SHORT_COPY <= Math.min(source.length() - from, values.length - at)) {
        for (int i = 0; i < SHORT_COPY; i += Long.BYTES) {
          LittleEndian.putLong(values, at + i, source.getLong(from + i));
        }
      } else if (size == Long.BYTES) {
        LittleEndian.putLong(values, at, source.getLong(from));
      } else if (size == Integer.BYTES) {
        LittleEndian.putInt(values, at, source.getInt(from));
      } else {
        source.copyTo(from, size, values, at);
      }
      at += size;
    }
    return Bytes.of(values);
  }
}
