package dev.sagitta.build.internal.append;

import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.type.Field;
import dev.sagitta.type.internal.Layouts;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Keeps one buffer of values that all have the same width. Subclasses convert the values. */
abstract class FixedWidthAppender extends Appender {
  final int width;
  final ByteSink values;

  /** A view of the whole buffer, unused rows included, which lasts until the buffer grows. */
  private @Nullable BaseBatch wholeBuffer;

  private int wholeBufferBytes;

  FixedWidthAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
    width = Layouts.byteWidth(type);
    values = newBuffer();
  }

  /** Makes room for {@code rows} more rows, and returns the array of the values. */
  final byte[] reserveRows(int rows) {
    return values.ensureCapacity(((long) length + rows) * width);
  }

  @Override
  final void reserveBatch(Object array, int from, int rows) {
    values.ensureCapacity(Math.min((long) rows * width, context.maxBytes()));
  }

  /** Returns how many of {@code rows} more rows this batch has room for. */
  final int rowsThatFit(int rows) {
    return Math.min(rows, context.maxBytes() / width - length);
  }

  /** Appends elements of a primitive array that already have the stored form, in one copy. */
  final void appendByCopying(Object array, int from, int to) {
    int count = rowsThatFit(to - from);
    ByteBuffer target =
        ByteBuffer.wrap(reserveRows(count), length * width, count * width)
            .order(ByteOrder.LITTLE_ENDIAN);
    if (array instanceof long[] longs) {
      target.asLongBuffer().put(longs, from, count);
    } else if (array instanceof int[] ints) {
      target.asIntBuffer().put(ints, from, count);
    } else if (array instanceof double[] doubles) {
      target.asDoubleBuffer().put(doubles, from, count);
    } else if (array instanceof float[] floats) {
      target.asFloatBuffer().put(floats, from, count);
    } else if (array instanceof short[] shorts) {
      target.asShortBuffer().put(shorts, from, count);
    } else if (array instanceof char[] chars) {
      target.asCharBuffer().put(chars, from, count);
    } else {
      target.put((byte[]) array, from, count);
    }
    length += count;
  }

  @Override
  void storePlaceholder() {
    reserveRows(1);
  }

  @Override
  final void zeroRows(int first, long bits) {
    for (long rest = bits; rest != 0; rest &= rest - 1) {
      values.setElement(first + Long.numberOfTrailingZeros(rest), width, 0);
    }
  }

  @Override
  final void discardFrom(int rows) {
    values.clear((long) rows * width, (length + 1L) * width);
  }

  @Override
  long bufferBytes() {
    return (long) length * width;
  }

  @Override
  final Bytes[] viewBuffers() {
    return new Bytes[] {values.view(length * width)};
  }

  @Override
  final BaseBatch viewValues() {
    if (wholeBuffer == null || values.array().length != wholeBufferBytes) {
      wholeBufferBytes = values.array().length;
      int rows = width == 0 ? Heap.MAX_ARRAY_LENGTH : wholeBufferBytes / width;
      Bytes[] data = {values.view(wholeBufferBytes)};
      wholeBuffer = Batches.of(bufferType(), rows, 0, Bytes.EMPTY, data);
    }
    return wholeBuffer;
  }

  @Override
  final void reset() {
    wholeBuffer = null;
  }
}
