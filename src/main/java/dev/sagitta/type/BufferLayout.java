package dev.sagitta.type;

import dev.sagitta.type.internal.Layouts;
import java.util.Objects;

/**
 * What the Arrow format says about the buffers of one type, for code that hands buffers to or from
 * another library. It describes the array itself: each child, and the values of a dictionary, have
 * a layout of their own.
 */
public final class BufferLayout {
  private final DataType type;

  private BufferLayout(DataType type) {
    this.type = Objects.requireNonNull(type, "type");
  }

  /** Returns the layout of a type. That of a dictionary is the layout of its indices. */
  public static BufferLayout of(DataType type) {
    return new BufferLayout(type);
  }

  /** Tells whether the first buffer is a validity bitmap. Nulls, unions and runs have none. */
  public boolean hasValidity() {
    return Layouts.hasValidity(type);
  }

  /** Returns the number of buffers, with the validity bitmap and without variadic buffers. */
  public int bufferCount() {
    return (hasValidity() ? 1 : 0) + Layouts.dataBufferCount(type);
  }

  /** Tells whether any number of data buffers follow, as they do for views of text or bytes. */
  public boolean isVariadic() {
    return Layouts.isVariadic(type);
  }

  /**
   * Returns the bytes of one element of the first buffer that is no bitmap: of a value, an offset,
   * a view, a dictionary index or a union's type id. It is 0 if there is no such buffer.
   */
  public int byteWidth() {
    return Layouts.byteWidth(type);
  }

  /**
   * Returns how many bytes a buffer needs for a number of rows, without padding. An array with no
   * rows needs none, not even for an offset.
   *
   * @param buffer the position of the buffer, below {@link #bufferCount()}
   * @return the size, or -1 for the data of text or bytes, whose size is the last offset
   * @throws IllegalArgumentException if {@code rows} is negative
   */
  public long byteSize(int buffer, int rows) {
    Objects.checkIndex(buffer, bufferCount());
    if (rows < 0) {
      throw new IllegalArgumentException("expected 0 or more rows, found " + rows);
    } else if (rows == 0) {
      return 0;
    } else if (type instanceof BoolType || (buffer == 0 && hasValidity())) {
      return ((long) rows + Byte.SIZE - 1) / Byte.SIZE;
    }
    long elements = rows;
    return switch (type.kind()) {
      case BINARY, UTF8, LIST, MAP -> {
        if (Layouts.layout(type).isView()) {
          yield elements * byteWidth();
        }
        yield buffer == 1 ? (elements + 1) * byteWidth() : -1;
      }
      case UNION -> buffer == 0 ? elements : elements * Integer.BYTES;
      default -> elements * byteWidth();
    };
  }
}
