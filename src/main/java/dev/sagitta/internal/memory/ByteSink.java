package dev.sagitta.internal.memory;

/** A growing run of little-endian bytes. */
public final class ByteSink {
  private byte[] array;
  private int size;

  /** Creates an empty sink with room for {@code capacity} bytes. */
  public ByteSink(int capacity) {
    array = Heap.bytes(capacity);
  }

  /** Returns the number of bytes written. */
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

  /** Returns a view of the bytes written so far, which later writes leave as it is. */
  public Bytes toBytes() {
    return Bytes.of(array).slice(0, size);
  }

  private int reserve(int count) {
    int at = size;
    if (count > array.length - at) {
      long doubled = Math.min(2L * array.length, Heap.MAX_ARRAY_LENGTH);
      array = Heap.resize(array, Math.max(doubled, (long) at + count));
    }
    size = at + count;
    return at;
  }
}
