package dev.sagitta.batch;

import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.array.Layouts;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import org.jspecify.annotations.Nullable;

/** The steps of copying ranges of rows that the layouts share. */
final class Gather {
  private static final int SHORT_COPY = 32;

  private Gather() {}

  /** Copies rows of batches of one type into a new batch. There must be at least one source. */
  static BaseBatch rows(BaseBatch[] sources, CopyPlan ranges) {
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
    // The nulls that stand in for a missing dictionary or child have no mapping.
    for (BaseBatch source : sources) {
      if (source instanceof ExtensionBatch extension) {
        return extension.over(result);
      }
    }
    return result;
  }

  /** Copies rows of the sources' children at one position. The source after the last is nulls. */
  static BaseBatch child(BaseBatch[] sources, int position, CopyPlan ranges) {
    int nulls = 0;
    for (int range = 0; range < ranges.size(); range++) {
      nulls = Math.max(nulls, ranges.source(range) == sources.length ? ranges.end(range) : 0);
    }
    BaseBatch[] children = new BaseBatch[sources.length + Math.min(nulls, 1)];
    for (int i = 0; i < children.length; i++) {
      children[i] =
          i < sources.length
              ? sources[i].childBatches()[position]
              : Nulls.of(children[0].type(), nulls);
    }
    return rows(children, ranges);
  }

  /** Tells whether the nulls of a nested batch may hide garbage that copying would trip over. */
  static boolean mustSkipHidden(Node parent) {
    return parent.validity() != null && Layouts.followsReferences(parent.type);
  }

  /**
   * Returns the ranges for a {@link #child} that has {@code size} rows for each of its parent's,
   * with nulls in place of those that a null hides.
   */
  static CopyPlan visible(BaseBatch[] parents, CopyPlan ranges, int size) {
    CopyPlan visible = new CopyPlan();
    for (int range = 0; range < ranges.size(); range++) {
      int source = ranges.source(range);
      for (int row = ranges.start(range); row < ranges.end(range); row++) {
        boolean hidden = parents[source].isMasked(row);
        visible.add(hidden ? parents.length : source, hidden ? 0 : row * size, size);
      }
    }
    return visible;
  }

  /** Copies bits. A source that is null stands for set bits. */
  static Bitmap bits(@Nullable Bitmap[] sources, CopyPlan ranges) {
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
  static Bytes values(Bytes[] sources, CopyPlan ranges, int width) {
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
