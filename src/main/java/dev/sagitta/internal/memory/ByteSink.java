package dev.sagitta.internal.memory;

import dev.sagitta.error.LimitExceededException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A growing buffer of little-endian bytes. Bytes that have not been written read as zero.
 *
 * <p>There are two ways to fill one. The {@code put} methods append, and the sink keeps count in
 * {@link #size}. A builder, which knows each size from its number of rows, writes at positions of
 * its own choice and asks for a {@link #view} of the size that it needs.
 */
public final class ByteSink {
  /** Keeps a sink from growing beyond a size. */
  public interface Limit {
    /** Returns the largest size in bytes. */
    int maxBytes();

    /** Returns the error to throw for a write that would need more. */
    LimitExceededException overflow();
  }

  private static final byte[] NO_BYTES = {};
  private static final int MIN_GROWTH = 32;
  private static final int MAX_EXPECTED = 4 << 20;

  private final @Nullable Limit limit;
  private byte[] array;
  private int size;
  private int lastViewed;

  /** What the first growth after a {@link #reset} goes straight to. */
  private int expected;

  /** Creates an empty sink with room for {@code capacity} bytes. */
  public ByteSink(int capacity) {
    limit = null;
    array = Heap.bytes(capacity);
  }

  /** Creates an empty sink that allocates nothing until it is written to. */
  public ByteSink(Limit limit) {
    this.limit = limit;
    array = NO_BYTES;
  }

  /** Returns the number of bytes that were appended. */
  public int size() {
    return size;
  }

  /** Appends the low byte of {@code value}. */
  public void putByte(int value) {
    int at = reserve(Byte.BYTES);
    array[at] = (byte) value;
  }

  /** Appends four bytes. */
  public void putInt(int value) {
    int at = reserve(Integer.BYTES);
    LittleEndian.putInt(array, at, value);
  }

  /** Appends eight bytes. */
  public void putLong(long value) {
    int at = reserve(Long.BYTES);
    LittleEndian.putLong(array, at, value);
  }

  /** Appends the low {@code width} bytes of {@code value}, of which there are at most eight. */
  public void putInteger(long value, int width) {
    int at = reserve(width);
    for (int i = 0; i < width; i++) {
      array[at + i] = (byte) (value >> (8 * i));
    }
  }

  /** Appends {@code count} bytes of {@code source} that start at {@code from}. */
  public void put(Bytes source, int from, int count) {
    int at = reserve(count);
    source.copyTo(from, count, array, at);
  }

  /** Returns a view of the bytes appended so far. Appending more does not change it. */
  public Bytes toBytes() {
    return view(size);
  }

  /** Makes room to append {@code count} bytes, and returns their position. */
  private int reserve(int count) {
    int at = size;
    ensureCapacity((long) at + count);
    size = at + count;
    return at;
  }

  /** Writes element {@code index} of a buffer of integers that are 1, 2, 4 or 8 bytes wide. */
  public void setElement(int index, int width, long value) {
    byte[] target = ensureCapacity((index + 1L) * width);
    int at = index * width;
    switch (width) {
      case 8 -> LittleEndian.putLong(target, at, value);
      case 4 -> LittleEndian.putInt(target, at, (int) value);
      case 2 -> LittleEndian.putShort(target, at, (short) value);
      default -> target[at] = (byte) value;
    }
  }

  /**
   * Reads element {@code index} of a buffer of offsets, lengths or run ends that are {@code width}
   * bytes wide. Only its first four bytes are read, since such values always fit in an int.
   */
  public int getCount(int index, int width) {
    return LittleEndian.getInt(ensureCapacity((index + 1L) * width), index * width);
  }

  /** Sets the bytes from {@code from} up to {@code to} to zero. */
  public void clear(long from, long to) {
    if (from < array.length) {
      Arrays.fill(array, (int) from, (int) Math.min(to, array.length), (byte) 0);
    }
  }

  /** Returns the array that holds the bytes. Growing replaces it with another. */
  public byte[] array() {
    return array;
  }

  /** Grows the array to at least {@code capacity} bytes, and returns it. */
  public byte[] ensureCapacity(long capacity) {
    if (capacity > array.length) {
      if (limit != null && capacity > limit.maxBytes()) {
        throw limit.overflow();
      }
      grow(capacity);
    }
    return array;
  }

  private void grow(long capacity) {
    int max = limit == null ? Heap.MAX_ARRAY_LENGTH : limit.maxBytes();
    long roomy = Math.max(2L * array.length + MIN_GROWTH, expected);
    array = Heap.resize(array, Math.max(capacity, Math.min(roomy, max)));
  }

  /** Returns a view of the first {@code count} bytes, whether or not they have been written. */
  public Bytes view(int count) {
    if (count > array.length) {
      grow(count);
    }
    lastViewed = count;
    return Bytes.of(array).slice(0, count);
  }

  /**
   * Empties the sink and lets go of its array, so that no later write changes an earlier view. A
   * builder's next batch tends to be like its last, so the next array starts at about that size.
   */
  public void reset() {
    expected = (int) Math.min(lastViewed + lastViewed / 16L, MAX_EXPECTED);
    array = NO_BYTES;
    size = 0;
  }
}
