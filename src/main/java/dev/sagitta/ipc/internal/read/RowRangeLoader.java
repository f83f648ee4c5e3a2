package dev.sagitta.ipc.internal.read;

import dev.sagitta.compress.Compression;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.ipc.internal.format.BatchHeader;
import dev.sagitta.ipc.internal.io.Source;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.UnionType;
import dev.sagitta.type.internal.Layouts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Fetches only the parts of a column's buffers that a range of rows needs, so that a few rows of a
 * huge batch cost little time and heap. Each part starts at a row that is a multiple of 8, where
 * bitmaps start on a byte, and offsets are shifted to match.
 *
 * <p>A column is left to be loaded whole if its rows may refer to its children in any order, as
 * those of list views, dense unions and runs do, or if anything about it is irregular.
 */
final class RowRangeLoader {
  private final BodyLoader body;
  private final BatchHeader header;
  private final int from;
  private final int to;

  /** For each node, the first row that was loaded, or {@link BodyLoader#WHOLE}. */
  private final int[] firstRows;

  private final int[] endRows;
  private int nextNode;
  private int nextBuffer;
  private int nextViewArray;

  RowRangeLoader(BodyLoader body, int from, int to) {
    this.body = body;
    this.header = body.header;
    this.from = from;
    this.to = to;
    this.firstRows = new int[header.nodeCount()];
    this.endRows = new int[header.nodeCount()];
    Arrays.fill(firstRows, BodyLoader.WHOLE);
  }

  /**
   * Tells whether the bytes saved by fetching only so many rows outweigh a read for each buffer.
   */
  static boolean paysFor(BatchHeader header, Source body, int rows) {
    if (header.compression() != Compression.NONE) {
      return false;
    }
    double saved = body.size() * (1 - (double) rows / header.length());
    return saved > (double) body.readCost() * header.bufferCount();
  }

  int firstRow(int node) {
    return firstRows[node];
  }

  int length(int node) {
    return endRows[node] - firstRows[node];
  }

  /** Loads the rows of the column at a position, or loads nothing and returns false. */
  boolean load(FieldPlan column, int position) {
    int firstNode = body.map.firstNodes[position];
    nextNode = firstNode;
    nextBuffer = body.map.firstBuffers[position];
    nextViewArray = body.map.firstViewArrays[position];
    if (header.nodeLength(firstNode) == header.length()
        && loadArray(column, byteAligned(from), to)) {
      return true;
    }
    Arrays.fill(firstRows, firstNode, nextNode, BodyLoader.WHOLE);
    Arrays.fill(body.buffers, body.map.firstBuffers[position], nextBuffer, null);
    return false;
  }

  private static long byteAligned(long row) {
    return row & -Byte.SIZE;
  }

  private boolean loadArray(FieldPlan field, long start, long end) {
    int node = nextNode++;
    if (end > header.nodeLength(node)) {
      return false;
    }
    firstRows[node] = (int) start;
    endRows[node] = (int) end;
    if (body.map.hasValidity(field)) {
      if (header.bufferLength(nextBuffer) == 0 && header.nullCount(node) <= 0) {
        body.buffers[nextBuffer++] = Bytes.EMPTY;
      } else if (loadBits(start, end) == null) {
        return false;
      }
    }
    long width = Layouts.byteWidth(field.type);
    return switch (field.kind) {
      case NULL -> true;
      case RUN_END -> false;
      case BOOL -> loadBits(start, end) != null;
      case STRUCT -> loadChildren(field, start, end);
      case FIXED_SIZE_LIST -> {
        int size = ((FixedSizeListType) field.type).size();
        yield loadChildren(field, start * size, end * size);
      }
      case UNION ->
          !((UnionType) field.type).dense()
              && loadBytes(start, end) != null
              && loadChildren(field, start, end);
      case BINARY, UTF8, LIST, MAP ->
          field.isVariadic
              ? loadViews(start, end)
              : !Layouts.layout(field.type).isView()
                  && loadByOffsets(field, start, end, (int) width);
      default -> loadBytes(start * width, end * width) != null;
    };
  }

  private boolean loadChildren(FieldPlan field, long start, long end) {
    for (FieldPlan child : field.children) {
      if (!loadArray(child, start, end)) {
        return false;
      }
    }
    return true;
  }

  /** Loads some offsets, and the bytes or the items between the first and the last of them. */
  private boolean loadByOffsets(FieldPlan field, long start, long end, int width) {
    Bytes offsets = loadBytes(start * width, (end + 1) * width);
    if (offsets == null) {
      return false;
    }
    long first = offsetAt(offsets, 0, width);
    long last = offsetAt(offsets, offsets.length() - width, width);
    if (first < 0 || last < first) {
      return false;
    }
    boolean hasItems = field.children.length > 0;
    long origin = hasItems ? byteAligned(first) : first;
    byte[] shifted = Heap.bytes(offsets.length());
    for (int at = 0; at < shifted.length; at += width) {
      long offset = offsetAt(offsets, at, width) - origin;
      if (width == Long.BYTES) {
        LittleEndian.putLong(shifted, at, offset);
      } else {
        LittleEndian.putInt(shifted, at, (int) offset);
      }
    }
    body.buffers[nextBuffer - 1] = Bytes.of(shifted);
    return hasItems ? loadChildren(field, origin, last) : loadBytes(origin, last) != null;
  }

  private static long offsetAt(Bytes offsets, int at, int width) {
    return width == Long.BYTES ? offsets.getLong(at) : offsets.getInt(at);
  }

  /** Loads some views, and of each data buffer the stretch that they point into. */
  private boolean loadViews(long start, long end) {
    int viewBuffer = nextBuffer;
    Bytes views = loadBytes(start * Layouts.VIEW_BYTES, end * Layouts.VIEW_BYTES);
    if (views == null) {
      return false;
    }
    int count = header.variadicCount(nextViewArray++);
    int[] starts = new int[count];
    long[] ends = new long[count];
    Arrays.fill(starts, Integer.MAX_VALUE);
    for (int at = 0; at < views.length(); at += Layouts.VIEW_BYTES) {
      int buffer = dataBufferOf(views, at, count);
      if (buffer >= 0) {
        int offset = views.getInt(at + Layouts.VIEW_OFFSET_AT);
        starts[buffer] = Math.min(starts[buffer], offset);
        ends[buffer] = Math.max(ends[buffer], (long) offset + views.getInt(at));
      }
    }
    byte[] shifted = views.toArray();
    for (int at = 0; at < views.length(); at += Layouts.VIEW_BYTES) {
      int buffer = dataBufferOf(views, at, count);
      if (buffer >= 0) {
        int offsetAt = at + Layouts.VIEW_OFFSET_AT;
        LittleEndian.putInt(shifted, offsetAt, views.getInt(offsetAt) - starts[buffer]);
      }
    }
    body.buffers[viewBuffer] = Bytes.of(shifted);
    for (int i = 0; i < count; i++) {
      if (loadBytes(Math.min(starts[i], ends[i]), ends[i]) == null) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns which of the next {@code count} buffers holds a view's value. It is -1 for a value that
   * lies in the view, and for a view that is out of bounds, as one under a null may be.
   */
  private int dataBufferOf(Bytes views, int at, int count) {
    int length = views.getInt(at);
    int buffer = views.getInt(at + Layouts.VIEW_BUFFER_AT);
    int offset = views.getInt(at + Layouts.VIEW_OFFSET_AT);
    boolean inBounds =
        length > Layouts.MAX_INLINE_BYTES
            && buffer >= 0
            && buffer < count
            && offset >= 0
            && (long) offset + length <= header.bufferLength(nextBuffer + buffer);
    return inBounds ? buffer : -1;
  }

  private @Nullable Bytes loadBits(long start, long end) {
    return loadBytes(start / Byte.SIZE, Bitmap.byteCount((int) end));
  }

  /** Loads a part of the next buffer, or returns null if it does not lie in the buffer and body. */
  private @Nullable Bytes loadBytes(long start, long end) {
    int buffer = nextBuffer++;
    long offset = header.bufferOffset(buffer);
    long length = header.bufferLength(buffer);
    if (offset < 0
        || end > length
        || length > body.body.size() - offset
        || end - start > Heap.MAX_ARRAY_LENGTH) {
      return null;
    }
    body.countListed(end - start);
    body.buffers[buffer] =
        start == end ? Bytes.EMPTY : body.body.read(offset + start, (int) (end - start));
    return body.buffers[buffer];
  }
}
