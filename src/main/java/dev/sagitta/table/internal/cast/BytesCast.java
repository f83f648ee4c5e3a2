package dev.sagitta.table.internal.cast;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.internal.memory.Utf8;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.BufferCopies;
import dev.sagitta.table.internal.compute.ByteStrings;
import dev.sagitta.type.DataType;
import dev.sagitta.type.FixedSizeBinaryType;
import dev.sagitta.type.Utf8Type;
import dev.sagitta.type.internal.Layouts;

/**
 * Casts between the layouts of text and binary values. The values themselves are copied only out of
 * views, and into a fixed size where they do not lie in a row already.
 */
final class BytesCast implements Cast {
  private final CastSite site;
  private final DataType type;
  private final int width;

  BytesCast(CastSite site, DataType type) {
    this.site = site;
    this.type = type;
    this.width = Layouts.byteWidth(type);
  }

  @Override
  public BaseBatch apply(BaseBatch source, Refusals refusals) {
    if (type instanceof Utf8Type && source.kind() != DataType.Kind.UTF8) {
      requireUtf8(source, refusals);
    }
    boolean fromViews = Layouts.isVariadic(source.type());
    Bytes[] data;
    if (type instanceof FixedSizeBinaryType) {
      data = new Bytes[] {fixedSize(source, refusals)};
    } else if (source.kind() != DataType.Kind.FIXED_SIZE_BINARY
        && Layouts.byteWidth(source.type()) == width) {
      data = source.dataBuffers();
    } else if (Layouts.isVariadic(type)) {
      data = views(source);
    } else {
      data = fromViews ? copiedFromViews(source) : newOffsets(source);
    }
    return Cast.withNullsOf(source, type, data);
  }

  private void requireUtf8(BaseBatch source, Refusals refusals) {
    ByteStrings strings = new ByteStrings(source);
    for (int row = 0; row < source.length(); row += source.equalRowsFrom(row)) {
      if (!source.isMarkedNull(row)) {
        strings.moveTo(row);
        if (Utf8.firstInvalid(strings.buffer, strings.start, strings.start + strings.size) >= 0) {
          site.refuse(source, row, "it is not valid UTF-8", refusals);
        }
      }
    }
  }

  private Bytes[] newOffsets(BaseBatch source) {
    Bytes[] buffers = source.dataBuffers();
    int oldWidth = Layouts.byteWidth(source.type());
    if (buffers.length > 1) {
      return new Bytes[] {resizedOffsets(buffers[0], source.length()), buffers[1]};
    }
    byte[] offsets = Heap.bytes((source.length() + 1L) * width);
    for (int row = 1; row <= source.length(); row++) {
      LittleEndian.putInt(offsets, row * width, row * oldWidth);
    }
    return new Bytes[] {Bytes.of(offsets), buffers[0]};
  }

  /** Returns the offsets of so many rows in the other width. An invalid one stays invalid. */
  private Bytes resizedOffsets(Bytes offsets, int rows) {
    byte[] resized = Heap.bytes((rows + 1L) * width);
    for (int i = 0; i <= rows; i++) {
      if (width == Long.BYTES) {
        LittleEndian.putLong(resized, i * Long.BYTES, offsets.getInt(i * Integer.BYTES));
      } else {
        long offset = offsets.getLong(i * Long.BYTES);
        LittleEndian.putInt(resized, i * Integer.BYTES, offset == (int) offset ? (int) offset : -1);
      }
    }
    return Bytes.of(resized);
  }

  private static Bytes[] views(BaseBatch source) {
    ByteStrings strings = new ByteStrings(source);
    byte[] views = Heap.bytes((long) source.length() * Layouts.VIEW_BYTES);
    for (int row = 0, at = 0; at < views.length; row++, at += Layouts.VIEW_BYTES) {
      if (!source.isMarkedNull(row)) {
        strings.moveTo(row);
        LittleEndian.putInt(views, at, strings.size);
        if (strings.size <= Layouts.MAX_INLINE_BYTES) {
          strings.buffer.copyTo(strings.start, strings.size, views, at + Layouts.VIEW_INLINE_AT);
        } else {
          LittleEndian.putInt(
              views, at + Layouts.VIEW_INLINE_AT, strings.buffer.intWithin(strings.start));
          LittleEndian.putInt(views, at + Layouts.VIEW_OFFSET_AT, strings.start);
        }
      }
    }
    return new Bytes[] {Bytes.of(views), strings.buffer};
  }

  private Bytes[] copiedFromViews(BaseBatch source) {
    int rows = source.length();
    Bitmap validity = source.validity();
    Bytes views = source.dataBuffers()[0];
    long total = 0;
    for (int row = 0; row < rows; row++) {
      if (validity == null || validity.bitWithin(row) != 0) {
        total += Math.max(views.intWithin(row * Layouts.VIEW_BYTES), 0);
      }
    }
    ByteStrings strings = new ByteStrings(source);
    // Sizes that invalid views make up must not be allocated, so a large total is checked first.
    for (int row = 0; total > 16L * views.length() && row < rows; row++) {
      if (!source.isMarkedNull(row)) {
        strings.moveTo(row);
      }
    }
    byte[] data = Heap.bytes(total);
    byte[] offsets = Heap.bytes((rows + 1L) * width);
    for (int row = 0, end = 0; row < rows; row++) {
      if (validity == null || validity.bitWithin(row) != 0) {
        strings.moveTo(row);
        BufferCopies.append(strings.buffer, strings.start, strings.size, data, end);
        end += strings.size;
      }
      // The upper half of a 64-bit offset stays zero, since no buffer here exceeds 2 GB.
      LittleEndian.putInt(offsets, (row + 1) * width, end);
    }
    return new Bytes[] {Bytes.of(offsets), Bytes.of(data)};
  }

  private Bytes fixedSize(BaseBatch source, Refusals refusals) {
    ByteStrings strings = new ByteStrings(source);
    long size = (long) source.length() * width;
    boolean inPlace = !Layouts.isVariadic(source.type()) && size <= strings.buffer.length();
    for (int row = 0; inPlace && row < source.length(); row++) {
      strings.moveTo(row);
      inPlace = strings.size == width;
    }
    if (inPlace) {
      return strings.buffer.slice(0, (int) size);
    }
    byte[] values = Heap.bytes(size);
    for (int row = 0; row < source.length(); row++) {
      if (!source.isMarkedNull(row)) {
        strings.moveTo(row);
        if (strings.size == width) {
          strings.buffer.copyTo(strings.start, width, values, row * width);
        } else {
          site.refuse(source, row, "it has " + strings.size + " bytes", refusals);
        }
      }
    }
    return Bytes.of(values);
  }
}
