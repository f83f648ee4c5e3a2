package dev.sagitta.internal.memory;

import static java.util.Objects.requireNonNull;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable, bounded, little-endian view of bytes on or off the heap. */
public final class Bytes extends Memory {
  /** No bytes. */
  public static final Bytes EMPTY = of(new byte[0]);

  /**
   * Up to this many bytes, a loop copies from a buffer faster than the buffer's bulk copy starts.
   */
  private static final int SHORT_COPY = 128;

  final int offset;
  private final int length;

  private Bytes(
      byte @Nullable [] array,
      @Nullable ByteBuffer buffer,
      boolean isOnLoan,
      int offset,
      int length) {
    super(array, buffer, isOnLoan);
    this.offset = offset;
    this.length = length;
  }

  private Bytes(Bytes whole, int from, int length) {
    super(whole);
    this.offset = whole.offset + from;
    this.length = length;
  }

  /** Returns a view of all of {@code array}. */
  public static Bytes of(byte[] array) {
    // In the portable classes, a buffer reads a number faster than joining its bytes does.
    ByteBuffer buffer = LittleEndian.isFast() ? null : readOnly(ByteBuffer.wrap(array));
    return new Bytes(array, buffer, false, 0, array.length);
  }

  /** Returns a view of the remaining bytes of {@code buffer}, which is left as it is. */
  public static Bytes of(ByteBuffer buffer) {
    return buffer.hasArray()
        ? of(buffer.array()).slice(buffer.arrayOffset() + buffer.position(), buffer.remaining())
        : ofBuffer(buffer, false);
  }

  /** Returns a view that reads through a copy of {@code buffer}, even if that has an array. */
  static Bytes ofBuffer(ByteBuffer buffer, boolean isOnLoan) {
    return new Bytes(null, readOnly(buffer), isOnLoan, buffer.position(), buffer.remaining());
  }

  private static ByteBuffer readOnly(ByteBuffer buffer) {
    return buffer.asReadOnlyBuffer().order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Returns all of the array or buffer that some views are parts of, or null if there are several.
   */
  public static @Nullable Bytes sharedMemory(Bytes[] views) {
    Bytes first = views[0];
    for (Bytes view : views) {
      if (view.array != first.array || (first.array == null && !view.sharesBufferWith(first))) {
        return null;
      }
    }
    return new Bytes(first, -first.offset, first.capacity());
  }

  /** Returns the number of bytes. */
  public int length() {
    return length;
  }

  /** Returns a view of {@code count} bytes that starts at {@code from}. */
  public Bytes slice(int from, int count) {
    Objects.checkFromIndexSize(from, count, length);
    return count == length ? this : new Bytes(this, from, count);
  }

  /** Reads one byte. */
  public byte getByte(int index) {
    return byteAt(position(index, Byte.BYTES));
  }

  /** Reads two bytes. */
  public short getShort(int index) {
    return shortAt(position(index, Short.BYTES));
  }

  /** Reads four bytes. */
  public int getInt(int index) {
    return intAt(position(index, Integer.BYTES));
  }

  /** Reads eight bytes. */
  public long getLong(int index) {
    return longAt(position(index, Long.BYTES));
  }

  private int position(int index, int width) {
    return offset + Objects.checkIndex(index, length - (width - 1));
  }

  /** Reads one byte that the caller has already checked to lie within this view. */
  public byte byteWithin(int index) {
    return byteAt(offset + index);
  }

  /** Reads two bytes that the caller has already checked to lie within this view. */
  public short shortWithin(int index) {
    return shortAt(offset + index);
  }

  /** Reads four bytes that the caller has already checked to lie within this view. */
  public int intWithin(int index) {
    return intAt(offset + index);
  }

  /** Reads eight bytes that the caller has already checked to lie within this view. */
  public long longWithin(int index) {
    return longAt(offset + index);
  }

  /** Does what {@link #byteWithin} does, for bytes that {@linkplain #hasArray have an array}. */
  public byte byteWithinArray(int index) {
    return byteInArray(offset + index);
  }

  /**
   * Does what {@link #shortWithin} does, for bytes that {@linkplain #readsArray are read from an
   * array}.
   */
  public short shortWithinArray(int index) {
    return shortInArray(offset + index);
  }

  /**
   * Does what {@link #intWithin} does, for bytes that {@linkplain #readsArray are read from an
   * array}.
   */
  public int intWithinArray(int index) {
    return intInArray(offset + index);
  }

  /**
   * Does what {@link #longWithin} does, for bytes that {@linkplain #readsArray are read from an
   * array}.
   */
  public long longWithinArray(int index) {
    return longInArray(offset + index);
  }

  /** Does what {@link #byteWithin} does, for bytes that have no array. */
  public byte byteWithinBuffer(int index) {
    return byteInBuffer(offset + index);
  }

  /** Does what {@link #shortWithin} does, for all other bytes. */
  public short shortWithinBuffer(int index) {
    return shortInBuffer(offset + index);
  }

  /** Does what {@link #intWithin} does, for all other bytes. */
  public int intWithinBuffer(int index) {
    return intInBuffer(offset + index);
  }

  /** Does what {@link #longWithin} does, for all other bytes. */
  public long longWithinBuffer(int index) {
    return longInBuffer(offset + index);
  }

  /** Copies {@code count} bytes that start at {@code from} into {@code target} at {@code at}. */
  public void copyTo(int from, int count, byte[] target, int at) {
    Objects.checkFromIndexSize(from, count, length);
    if (array != null) {
      System.arraycopy(array, offset + from, target, at, count);
    } else if (count <= SHORT_COPY) {
      copyShort(from, count, target, at);
    } else {
      window(from, count).get(target, at, count);
    }
  }

  /** Copies a word at a time, and returns all the words joined by OR. */
  private long copyShort(int from, int count, byte[] target, int at) {
    long seen = 0;
    if (count < Long.BYTES) {
      for (int i = 0; i < count; i++) {
        target[at + i] = byteWithin(from + i);
        seen |= target[at + i];
      }
      return seen;
    }
    // The last word overlaps the one before it, unless the count is a multiple of 8.
    for (int next = 0; next < count; next += Long.BYTES) {
      int i = Math.min(next, count - Long.BYTES);
      long word = longWithin(from + i);
      LittleEndian.putLong(target, at + i, word);
      seen |= word;
    }
    return seen;
  }

  /** Returns a copy of the bytes. */
  public byte[] toArray() {
    byte[] copy = Heap.bytes(length);
    copyTo(0, length, copy, 0);
    return copy;
  }

  /** Decodes {@code count} bytes as UTF-8, or returns null if they are not valid UTF-8. */
  public @Nullable String decodeUtf8(int from, int count) {
    Objects.checkFromIndexSize(from, count, length);
    if (array == null) {
      return decodeCopy(from, count);
    }
    return Utf8.isShortAscii(array, offset + from, count)
        ? Utf8.decodeAscii(array, offset + from, count)
        : Utf8.decode(array, offset + from, count);
  }

  private @Nullable String decodeCopy(int from, int count) {
    if (count > SHORT_COPY) {
      return Utf8.decode(slice(from, count).toArray(), 0, count);
    }
    byte[] copy = new byte[count];
    return (copyShort(from, count, copy, 0) & Utf8.HIGH_BITS) == 0
        ? Utf8.decodeAscii(copy, 0, count)
        : Utf8.decode(copy, 0, count);
  }

  /**
   * Returns a new read-only, little-endian buffer of these bytes, positioned at 0, for a user to
   * keep. It is a view of the same memory, or a copy if that memory is on loan.
   */
  public ByteBuffer asBuffer() {
    return (isOnLoan ? inArray() : this).asTemporaryBuffer();
  }

  /** Does what {@link #asBuffer} does with no copy, for a caller that is done with it at once. */
  public ByteBuffer asTemporaryBuffer() {
    return window(0, length).slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  private ByteBuffer window(int from, int count) {
    if (count > 0) {
      byteWithin(from); // Memory that has been released fails here, where the message can say so.
    }
    ByteBuffer window = (array != null ? ByteBuffer.wrap(array) : buffer()).asReadOnlyBuffer();
    // Android API 26 has these two methods only on Buffer.
    ((Buffer) window).limit(offset + from + count).position(offset + from);
    return window;
  }

  /**
   * Tells whether these bytes will be overwritten, so that whatever outlives a batch must copy
   * them.
   */
  public boolean isOnLoan() {
    return isOnLoan;
  }

  /** Returns these bytes if they lie in an array, and otherwise a copy that does. */
  public Bytes inArray() {
    return array != null ? this : of(toArray());
  }

  /** Returns the array behind this view, which must not be changed. */
  public byte[] array() {
    return requireNonNull(array);
  }

  /** Returns where this view starts in its array or buffer. */
  public int arrayOffset() {
    return offset;
  }
}
