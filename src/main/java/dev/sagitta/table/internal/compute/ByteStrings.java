package dev.sagitta.table.internal.compute;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.type.DataType;
import dev.sagitta.type.internal.Layouts;

/**
 * A cursor over the values of a text or binary array of any layout. It makes no object for a row,
 * as {@link BaseBatch#bytes} does.
 */
public final class ByteStrings {
  /**
   * The buffer that holds the current value. Unless the array has views, that is always the same.
   */
  public Bytes buffer;

  /** Where the current value starts in {@link #buffer}. */
  public int start;

  /** The size of the current value. */
  public int size;

  private final BaseBatch array;
  private final Bytes[] buffers;

  /** The offsets or the views. */
  private final Bytes first;

  private final int width;
  private final boolean isFixedSize;

  /** Creates a cursor that is on no row yet. */
  public ByteStrings(BaseBatch array) {
    this.array = array;
    this.buffers = array.dataBuffers();
    this.first = buffers[0];
    this.width = Layouts.byteWidth(array.type());
    this.isFixedSize = array.kind() == DataType.Kind.FIXED_SIZE_BINARY;
    this.buffer = buffers[buffers.length - 1];
  }

  /** Tells whether a kind of type has values that this cursor reads. */
  public static boolean reads(DataType.Kind kind) {
    return kind == DataType.Kind.UTF8
        || kind == DataType.Kind.BINARY
        || kind == DataType.Kind.FIXED_SIZE_BINARY;
  }

  /** Moves to a row that is not null, or throws if its value lies outside the buffers. */
  public void moveTo(int row) {
    int at = row * width;
    if (isFixedSize) {
      start = at;
      size = width;
    } else if (width == Integer.BYTES) {
      long range = first.longWithin(at);
      start = (int) range;
      size = (int) (range >> Integer.SIZE) - start;
    } else if (width == Layouts.VIEW_BYTES) {
      moveToView(at);
    } else {
      start = largeOffset(at);
      size = largeOffset(at + width) - start;
    }
    if ((start | size) < 0 || size > buffer.length() - start) {
      array.bytes(row); // This throws the error that says what is wrong.
      throw new MalformedDataException("the value at row " + row + " lies outside its buffer");
    }
  }

  private int largeOffset(int at) {
    long offset = first.longWithin(at);
    return offset == (int) offset ? (int) offset : -1;
  }

  private void moveToView(int at) {
    Bytes views = first;
    size = views.intWithin(at);
    if (size <= Layouts.MAX_INLINE_BYTES) {
      buffer = views;
      start = at + Layouts.VIEW_INLINE_AT;
      return;
    }
    int number = views.intWithin(at + Layouts.VIEW_BUFFER_AT);
    buffer = number >= 0 && number < buffers.length - 1 ? buffers[1 + number] : Bytes.EMPTY;
    start = views.intWithin(at + Layouts.VIEW_OFFSET_AT);
  }
}
