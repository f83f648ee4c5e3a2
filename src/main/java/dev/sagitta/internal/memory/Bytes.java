package dev.sagitta.internal.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, bounded, little-endian view of bytes on or off the heap.
 *
 * <p>A call site that has seen all four {@code ByteBuffer} classes runs ten times slower than one
 * that has seen one. So arrays are read directly, and everything else through a read-only buffer,
 * of which there are only two classes: few enough for the JIT compiler to inline both.
 */
public final class Bytes {
  /** No bytes. */
  public static final Bytes EMPTY = of(new byte[0]);

  // Numbers come from the buffer if there is one, copies and text from the array if there is one.
  private final byte @Nullable [] array;
  private final @Nullable ByteBuffer buffer;
  private final int offset;
  private final int length;

  private Bytes(byte @Nullable [] array, @Nullable ByteBuffer buffer, int offset, int length) {
    this.array = array;
    this.buffer = buffer;
    this.offset = offset;
    this.length = length;
  }

  /** Returns a view of all of {@code array}. */
  public static Bytes of(byte[] array) {
    // Without the jar's overlay, as in a careless uber-jar, a buffer beats assembling bytes.
    ByteBuffer buffer = LittleEndian.isFast() ? null : readOnly(ByteBuffer.wrap(array));
    return new Bytes(array, buffer, 0, array.length);
  }

  /** Returns a view of the remaining bytes of {@code buffer}, which is left as it is. */
  public static Bytes of(ByteBuffer buffer) {
    return buffer.hasArray()
        ? of(buffer.array()).slice(buffer.arrayOffset() + buffer.position(), buffer.remaining())
        : new Bytes(null, readOnly(buffer), buffer.position(), buffer.remaining());
  }

  private static ByteBuffer readOnly(ByteBuffer buffer) {
    return buffer.asReadOnlyBuffer().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns the number of bytes. */
  public int length() {
    return length;
  }

  /** Returns a view of {@code count} bytes that starts at {@code from}. */
  public Bytes slice(int from, int count) {
    Objects.checkFromIndexSize(from, count, length);
    return count == length ? this : new Bytes(array, buffer, offset + from, count);
  }

  /** Reads one byte. */
  public byte getByte(int index) {
    int at = position(index, Byte.BYTES);
    return buffer == null ? array()[at] : byteIn(buffer, at);
  }

  /** Reads a byte that is known to lie within the view. */
  byte byteWithin(int index) {
    return buffer == null ? array()[offset + index] : byteIn(buffer, offset + index);
  }

  /** Reads two bytes. */
  public short getShort(int index) {
    int at = position(index, Short.BYTES);
    return buffer == null ? LittleEndian.getShort(array(), at) : shortIn(buffer, at);
  }

  /** Reads four bytes. */
  public int getInt(int index) {
    int at = position(index, Integer.BYTES);
    return buffer == null ? LittleEndian.getInt(array(), at) : intIn(buffer, at);
  }

  /** Reads eight bytes. */
  public long getLong(int index) {
    int at = position(index, Long.BYTES);
    return buffer == null ? LittleEndian.getLong(array(), at) : longIn(buffer, at);
  }

  private static byte byteIn(ByteBuffer memory, int at) {
    try {
      return memory.get(at);
    } catch (IllegalStateException e) {
      throw released(e);
    }
  }

  private static short shortIn(ByteBuffer memory, int at) {
    try {
      return memory.getShort(at);
    } catch (IllegalStateException e) {
      throw released(e);
    }
  }

  private static int intIn(ByteBuffer memory, int at) {
    try {
      return memory.getInt(at);
    } catch (IllegalStateException e) {
      throw released(e);
    }
  }

  private static long longIn(ByteBuffer memory, int at) {
    try {
      return memory.getLong(at);
    } catch (IllegalStateException e) {
      throw released(e);
    }
  }

  /** Explains the JDK's "Already closed", which a buffer throws once its arena is closed. */
  private static IllegalStateException released(IllegalStateException cause) {
    return new IllegalStateException(
        "the native memory of this batch has been released; copy a batch to keep it longer", cause);
  }

  private int position(int index, int width) {
    return offset + Objects.checkIndex(index, length - (width - 1));
  }

  /** Copies {@code count} bytes that start at {@code from} into {@code target} at {@code at}. */
  public void copyTo(int from, int count, byte[] target, int at) {
    Objects.checkFromIndexSize(from, count, length);
    if (array != null) {
      System.arraycopy(array, offset + from, target, at, count);
    } else {
      try {
        window(from, count).get(target, at, count);
      } catch (IllegalStateException e) {
        throw released(e);
      }
    }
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
    String text = array == null ? null : Utf8.shortAscii(array, offset + from, count);
    return text != null ? text : decodeAny(from, count);
  }

  private @Nullable String decodeAny(int from, int count) {
    String text;
    try {
      text =
          array != null
              ? new String(array, offset + from, count, UTF_8)
              : new String(slice(from, count).toArray(), UTF_8);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("a string of " + count + " bytes", e);
    }
    // The JDK marks bad bytes with U+FFFD. Looking for it costs nothing in Latin-1 text.
    boolean suspect = text.indexOf(Utf8.REPLACEMENT) >= 0;
    return suspect && Utf8.firstInvalid(this, from, from + count) >= 0 ? null : text;
  }

  /** Returns a new read-only, little-endian buffer over the same memory, positioned at 0. */
  public ByteBuffer asBuffer() {
    if (buffer != null && length > 0) {
      byteIn(buffer, offset); // Released memory fails here, where the message can say so.
    }
    return window(0, length).slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  private ByteBuffer window(int from, int count) {
    ByteBuffer window = (buffer == null ? ByteBuffer.wrap(array()) : buffer).asReadOnlyBuffer();
    // Android API 26 has these two methods only on Buffer.
    ((Buffer) window).limit(offset + from + count).position(offset + from);
    return window;
  }

  /** Tells whether {@link #array()} may be called. */
  public boolean hasArray() {
    return array != null;
  }

  /** Tells whether reading numbers from {@link #array()} is the fastest way to them. */
  public boolean isDirectlyReadable() {
    return buffer == null;
  }

  /** Returns these bytes if they lie in an array, and otherwise a copy that does. */
  public Bytes inArray() {
    return array != null ? this : of(toArray());
  }

  /** Returns the array behind this view, which must not be changed. */
  public byte[] array() {
    return requireNonNull(array);
  }

  /** Returns where this view starts in its array. */
  public int arrayOffset() {
    return offset;
  }
}
