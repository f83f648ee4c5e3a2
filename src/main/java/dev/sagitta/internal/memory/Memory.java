package dev.sagitta.internal.memory;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A whole array or buffer, and the one place where numbers are read from either. Subclasses are
 * views of a part of it, and check positions before they read. They extend this class instead of
 * holding an instance so that a read follows one reference fewer.
 *
 * <p>A call that has seen all four {@code ByteBuffer} classes runs ten times slower than one that
 * has seen a single class. So each kind of memory has its own field, and with it its own call.
 */
public abstract class Memory {
  /** The array, if this is one that may be read directly. */
  final byte @Nullable [] array;

  /** A read-only view of memory off the heap. Every direct buffer has this superclass. */
  final @Nullable MappedByteBuffer direct;

  /** A read-only view of memory on the heap, if numbers cannot come from {@link #array}. */
  final @Nullable ByteBuffer heap;

  /** Whether the memory will be filled again, so that no view of it may be handed out. */
  final boolean isOnLoan;

  /** Takes an array, a read-only and little-endian buffer, or both if they are the same memory. */
  Memory(byte @Nullable [] array, @Nullable ByteBuffer buffer, boolean isOnLoan) {
    this.array = array;
    this.direct =
        buffer != null && buffer.isDirect() && buffer instanceof MappedByteBuffer mapped
            ? mapped
            : null;
    this.heap = direct == null ? buffer : null;
    this.isOnLoan = isOnLoan;
  }

  Memory(Memory same) {
    this.array = same.array;
    this.direct = same.direct;
    this.heap = same.heap;
    this.isOnLoan = same.isOnLoan;
  }

  /** Tells whether this memory is an array that may be read directly. */
  public final boolean hasArray() {
    return array != null;
  }

  /** Tells whether numbers are read from an array, and not through a buffer. */
  public final boolean readsArray() {
    return LittleEndian.isFast() && array != null;
  }

  /** Returns the size of the whole array or buffer, which is 0 once a loan has ended. */
  final int capacity() {
    return array != null ? array.length : buffer().limit();
  }

  @SuppressWarnings("ReferenceEquality") // Buffers with equal contents may be different memory.
  final boolean sharesBufferWith(Memory other) {
    return direct == other.direct && heap == other.heap;
  }

  /** Returns the buffer of memory that has no array. */
  final ByteBuffer buffer() {
    return direct != null ? direct : requireNonNull(heap);
  }

  final byte byteAt(int position) {
    if (array != null) {
      return array[position];
    }
    try {
      return direct != null ? direct.get(position) : requireNonNull(heap).get(position);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw releasedError(e);
    }
  }

  final short shortAt(int position) {
    if (LittleEndian.isFast() && array != null) {
      return LittleEndian.getShort(array, position);
    }
    try {
      return direct != null ? direct.getShort(position) : requireNonNull(heap).getShort(position);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw releasedError(e);
    }
  }

  final int intAt(int position) {
    if (LittleEndian.isFast() && array != null) {
      return LittleEndian.getInt(array, position);
    }
    try {
      return direct != null ? direct.getInt(position) : requireNonNull(heap).getInt(position);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw releasedError(e);
    }
  }

  final long longAt(int position) {
    if (LittleEndian.isFast() && array != null) {
      return LittleEndian.getLong(array, position);
    }
    try {
      return direct != null ? direct.getLong(position) : requireNonNull(heap).getLong(position);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw releasedError(e);
    }
  }

  // These are for callers that know whether there is an array.
  final byte byteInArray(int position) {
    return requireNonNull(array)[position];
  }

  final byte byteInBuffer(int position) {
    try {
      return direct != null ? direct.get(position) : requireNonNull(heap).get(position);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw releasedError(e);
    }
  }

  final short shortInArray(int position) {
    return LittleEndian.getShort(requireNonNull(array), position);
  }

  final short shortInBuffer(int position) {
    try {
      return direct != null ? direct.getShort(position) : requireNonNull(heap).getShort(position);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw releasedError(e);
    }
  }

  final int intInArray(int position) {
    return LittleEndian.getInt(requireNonNull(array), position);
  }

  final int intInBuffer(int position) {
    try {
      return direct != null ? direct.getInt(position) : requireNonNull(heap).getInt(position);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw releasedError(e);
    }
  }

  final long longInArray(int position) {
    return LittleEndian.getLong(requireNonNull(array), position);
  }

  final long longInBuffer(int position) {
    try {
      return direct != null ? direct.getLong(position) : requireNonNull(heap).getLong(position);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw releasedError(e);
    }
  }

  /**
   * Explains why a buffer refused a position that lies within it: the JDK has closed its arena, or
   * a {@link Loan} has ended.
   */
  final IllegalStateException releasedError(RuntimeException cause) {
    return new IllegalStateException(
        isOnLoan
            ? "the memory of this batch has been reused for a later one; finish with each batch before reading the next, or read without reusing memory"
            : "the native memory of this batch has been released; copy a batch to keep it longer",
        cause);
  }
}
