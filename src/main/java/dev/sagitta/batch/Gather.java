package dev.sagitta.batch;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.internal.memory.Ranges;
import org.jspecify.annotations.Nullable;

/** The steps of copying ranges of rows that the layouts share. */
final class Gather {
  private static final int SHORT_COPY = 32;

  private Gather() {}

  /** Copies rows of batches of one type into a new batch. There must be at least one source. */
  static BaseBatch rows(BaseBatch[] sources, Ranges ranges) {
    BaseBatch[] stored = new BaseBatch[sources.length];
    @Nullable Bitmap[] validities = new Bitmap[sources.length];
    boolean masked = false;
    for (int i = 0; i < sources.length; i++) {
      stored[i] = sources[i].storage();
      validities[i] = stored[i].validity;
      masked |= validities[i] != null;
    }
    BaseBatch first = stored[0];
    boolean hasBitmap = masked && Layouts.hasValidity(first.type());
    Node node = Node.of(first.type(), ranges.rows(), hasBitmap ? bits(validities, ranges) : null);
    BaseBatch result = first.gather(node, stored, ranges);
    return sources[0] instanceof ExtensionBatch extension ? extension.over(result) : result;
  }

  /** Copies rows of the sources' children at one position. */
  static BaseBatch child(BaseBatch[] sources, int position, Ranges ranges) {
    return rows(children(sources, position), ranges);
  }

  static BaseBatch[] children(BaseBatch[] sources, int position) {
    BaseBatch[] children = new BaseBatch[sources.length];
    for (int i = 0; i < sources.length; i++) {
      children[i] = sources[i].childBatches()[position];
    }
    return children;
  }

  /** Copies bits. A source that is null stands for set bits. */
  static Bitmap bits(@Nullable Bitmap[] sources, Ranges ranges) {
    byte[] bits = Heap.bytes(Bitmap.byteCount(ranges.rows()));
    int at = 0;
    for (int range = 0; range < ranges.size(); range++) {
      Bitmap source = sources[ranges.source(range)];
      for (int i = ranges.start(range), end = ranges.end(range); i < end; i++, at++) {
        if (source == null || source.get(i)) {
          Bitmap.set(bits, at);
        }
      }
    }
    return new Bitmap(Bytes.of(bits), at);
  }

  /** Copies values of {@code width} bytes. */
  static Bytes values(Bytes[] sources, Ranges ranges, int width) {
    byte[] values = Heap.bytes((long) ranges.rows() * width);
    boolean mostlySingle = ranges.rows() - ranges.size() < ranges.size() / 8;
    int at = 0;
    for (int range = 0; range < ranges.size(); range++) {
      Bytes source = sources[ranges.source(range)];
      int from = ranges.start(range) * width;
      int size = ranges.count(range) * width;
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
