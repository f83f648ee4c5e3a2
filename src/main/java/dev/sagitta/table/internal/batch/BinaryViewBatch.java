package dev.sagitta.table.internal.batch;

import static dev.sagitta.type.internal.Layouts.MAX_INLINE_BYTES;
import static dev.sagitta.type.internal.Layouts.VIEW_BUFFER_AT;
import static dev.sagitta.type.internal.Layouts.VIEW_BYTES;
import static dev.sagitta.type.internal.Layouts.VIEW_INLINE_AT;
import static dev.sagitta.type.internal.Layouts.VIEW_OFFSET_AT;

import dev.sagitta.error.ArrowException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.internal.memory.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Text or byte strings in the view layout. Each row has 16 bytes: its length, then either the value
 * itself or its first four bytes, the number of a data buffer, and a position in that buffer.
 */
final class BinaryViewBatch extends BytesBatch {
  private final Bytes views;
  private final Bytes[] data;

  /** Whether this batch was made by copying rows, which leaves nothing to trim. */
  private final boolean isCopy;

  BinaryViewBatch(FieldNode node, Bytes views, Bytes[] data) {
    this(node, views, data, false);
  }

  private BinaryViewBatch(FieldNode node, Bytes views, Bytes[] data, boolean isCopy) {
    super(node);
    this.isCopy = isCopy;
    this.views = node.requireBytes(views, (long) node.length * VIEW_BYTES, "views");
    this.data = data;
  }

  private int viewInt(int index, int byteOffset) {
    return views.getInt(index * VIEW_BYTES + byteOffset);
  }

  private int size(int index) {
    int size = viewInt(index, 0);
    if (size < 0) {
      throw badView(index, "has the negative length " + size);
    }
    return size;
  }

  /**
   * Returns the data buffer of a value that is not inline, or throws if the value lies outside it.
   */
  private Bytes bufferOf(int index, int size) {
    int buffer = viewInt(index, VIEW_BUFFER_AT);
    if (buffer < 0 || buffer >= data.length) {
      throw badView(index, "names data buffer " + buffer + ", but there are " + data.length);
    }
    int offset = viewInt(index, VIEW_OFFSET_AT);
    if (offset < 0 || size > data[buffer].length() - offset) {
      throw badView(
          index,
          "wants "
              + size
              + " bytes at "
              + offset
              + " of a data buffer of "
              + data[buffer].length());
    }
    return data[buffer];
  }

  @Override
  public long dataSize() {
    long size = 0;
    for (Bytes buffer : data) {
      size += buffer.length();
    }
    return size;
  }

  @Override
  public Bytes bytes(int index) {
    int size = size(index);
    return size <= MAX_INLINE_BYTES
        ? views.slice(index * VIEW_BYTES + VIEW_INLINE_AT, size)
        : bufferOf(index, size).slice(viewInt(index, VIEW_OFFSET_AT), size);
  }

  @Override
  @Nullable String decode(int index) {
    int size = size(index);
    return size <= MAX_INLINE_BYTES
        ? views.decodeUtf8(index * VIEW_BYTES + VIEW_INLINE_AT, size)
        : bufferOf(index, size).decodeUtf8(viewInt(index, VIEW_OFFSET_AT), size);
  }

  @Override
  public BaseBatch slice(FieldNode part, int from, int to) {
    return new BinaryViewBatch(
        part,
        views.slice(from * VIEW_BYTES, (to - from) * VIEW_BYTES),
        data,
        isCopy && to - from == length());
  }

  @Override
  public BaseBatch trim() {
    return isCopy || hasOnlyItsValues() ? this : copy();
  }

  /** Tells whether the views are padded with zeros, and go through each data buffer with no gap. */
  private boolean hasOnlyItsValues() {
    int[] used = new int[data.length];
    for (int i = 0; i < length(); i++) {
      int size = isMarkedNull(i) ? 0 : size(i);
      if (size > MAX_INLINE_BYTES) {
        int buffer = viewInt(i, VIEW_BUFFER_AT);
        int offset = viewInt(i, VIEW_OFFSET_AT);
        if (buffer < 0 || buffer >= used.length || offset > used[buffer]) {
          return false;
        }
        used[buffer] = Math.max(used[buffer], offset + size);
      } else if (!isZeroAfter(i, size == 0 ? 0 : VIEW_INLINE_AT + size)) {
        return false;
      }
    }
    for (int buffer = 0; buffer < used.length; buffer++) {
      if (used[buffer] != data[buffer].length()) {
        return false;
      }
    }
    return true;
  }

  @Override
  boolean hidesValues() {
    return false;
  }

  /** Tells whether a view has only zeros after its first {@code used} bytes. */
  private boolean isZeroAfter(int index, int used) {
    long low = views.getLong(index * VIEW_BYTES);
    long high = views.getLong(index * VIEW_BYTES + Long.BYTES);
    return used == VIEW_BYTES
        || (used < Long.BYTES
                ? (low >>> (Byte.SIZE * used)) | high
                : high >>> (Byte.SIZE * (used - Long.BYTES)))
            == 0;
  }

  /** Copies each byte that the rows use once, however many of their views share it. */
  @Override
  public BaseBatch gather(FieldNode result, BaseBatch[] sources, CopyPlan plan) {
    byte[] gathered = Heap.bytes((long) result.length * VIEW_BYTES);
    ReferencedBytes used = new ReferencedBytes();
    int at = 0;
    for (int range = 0; range < plan.size(); range++) {
      BinaryViewBatch source = (BinaryViewBatch) sources[plan.source(range)];
      for (int i = plan.start(range); i < plan.end(range); i++, at += VIEW_BYTES) {
        int size = source.isMarkedNull(i) ? 0 : source.size(i);
        if (size > 0) {
          source.views.copyTo(
              i * VIEW_BYTES, VIEW_INLINE_AT + Math.min(size, MAX_INLINE_BYTES), gathered, at);
        }
        if (size > MAX_INLINE_BYTES) {
          int buffer = used.add(source.bufferOf(i, size), source.viewInt(i, VIEW_OFFSET_AT), size);
          LittleEndian.putInt(gathered, at + VIEW_BUFFER_AT, buffer);
        }
      }
    }
    Bytes[] copies = used.copy();
    for (at = 0; at < gathered.length; at += VIEW_BYTES) {
      if (LittleEndian.getInt(gathered, at) > MAX_INLINE_BYTES) {
        int buffer = LittleEndian.getInt(gathered, at + VIEW_BUFFER_AT);
        LittleEndian.putInt(
            gathered,
            at + VIEW_OFFSET_AT,
            used.ranges(buffer).positionInCopy(LittleEndian.getInt(gathered, at + VIEW_OFFSET_AT)));
      }
    }
    return new BinaryViewBatch(result, Bytes.of(gathered), copies, true);
  }

  @Override
  public Bytes[] dataBuffers() {
    Bytes[] all = new Bytes[1 + data.length];
    all[0] = views;
    System.arraycopy(data, 0, all, 1, data.length);
    return all;
  }

  @Override
  public void checkRows(RowSet rows, boolean strict) {
    RowSet valid = rows.where(validity);
    ReferencedBytes used = new ReferencedBytes();
    for (int range = 0; range < valid.size(); range++) {
      for (int i = valid.start(range); i < valid.end(range); i++) {
        int size = size(i);
        if (size <= MAX_INLINE_BYTES) {
          checkInline(i, size, strict);
        } else {
          checkInBuffer(i, size, used);
        }
      }
    }
    // Views may overlap, so the text that they cover is checked once, not once for each.
    for (int buffer = 0; buffer < used.size(); buffer++) {
      RowSet ranges = used.ranges(buffer);
      for (int range = 0; range < ranges.size(); range++) {
        int invalid =
            Utf8.firstInvalid(used.buffer(buffer), ranges.start(range), ranges.end(range));
        if (invalid >= 0) {
          throw notUtf8(rowHolding(valid, used.buffer(buffer), invalid));
        }
      }
    }
  }

  private void checkInline(int index, int size, boolean strict) {
    int start = index * VIEW_BYTES + VIEW_INLINE_AT;
    boolean ascii =
        ((views.getInt(start) | views.getLong(start + Integer.BYTES)) & Utf8.HIGH_BITS) == 0;
    if (isText && !ascii && Utf8.firstInvalid(views, start, start + size) >= 0) {
      throw notUtf8(index);
    }
    if (strict && !isZeroAfter(index, VIEW_INLINE_AT + size)) {
      throw badView(index, "is not padded with zeros");
    }
  }

  private void checkInBuffer(int index, int size, ReferencedBytes used) {
    Bytes buffer = bufferOf(index, size);
    int offset = viewInt(index, VIEW_OFFSET_AT);
    if (buffer.getInt(offset) != viewInt(index, VIEW_INLINE_AT)) {
      throw badView(index, "has a prefix that differs from its value's first four bytes");
    }
    if (isText) {
      if (Utf8.splitsCharacter(buffer, offset, offset + size)) {
        throw notUtf8(index);
      }
      used.add(buffer, offset, size);
    }
  }

  private int rowHolding(RowSet rows, Bytes buffer, int position) {
    for (int range = 0; ; range++) {
      for (int i = rows.start(range); i < rows.end(range); i++) {
        int size = size(i);
        int offsetInValue = position - viewInt(i, VIEW_OFFSET_AT);
        if (size > MAX_INLINE_BYTES
            && bufferOf(i, size) == buffer
            && offsetInValue >= 0
            && offsetInValue < size) {
          return i;
        }
      }
    }
  }

  private ArrowException badView(int index, String fault) {
    return node.malformed("the view at row " + node.row(index) + " " + fault);
  }

  @Override
  boolean isBlank(RowSet rows) {
    return BufferCopies.areZero(views, rows, VIEW_BYTES);
  }

  @Override
  void appendTo(TextBlock block, int index, int rowOfBlock) {
    int size = size(index);
    boolean isInline = size <= MAX_INLINE_BYTES;
    block.append(
        rowOfBlock,
        isInline ? views : bufferOf(index, size),
        isInline ? index * VIEW_BYTES + VIEW_INLINE_AT : viewInt(index, VIEW_OFFSET_AT),
        size);
  }
}
