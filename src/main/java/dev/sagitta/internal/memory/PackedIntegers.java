package dev.sagitta.internal.memory;

/**
 * Integers of 1, 2, 4 or 8 bytes, one after another. A read loads the eight bytes that start at the
 * integer and shifts out those that are not part of it. That needs no branch on the width, so code
 * that reads columns of many widths is as fast as code that reads one.
 */
public final class PackedIntegers extends Memory {
  /** No integers. */
  public static final PackedIntegers EMPTY = new PackedIntegers(Bytes.EMPTY, Long.BYTES, true);

  private final int start;
  private final int log2Width;
  private final int unusedBits;
  private final long mask;

  /** Views some bytes as integers of {@code width} bytes each. */
  public PackedIntegers(Bytes bytes, int width, boolean signed) {
    super(bytes);
    this.start = bytes.offset;
    this.log2Width = Integer.numberOfTrailingZeros(width);
    this.unusedBits = Long.SIZE - Byte.SIZE * width;
    this.mask = signed ? -1 : -1L >>> unusedBits;
  }

  /**
   * Returns how many of the first {@code count} integers {@link #get} can read. That is all of
   * them, except the last few if the whole array or buffer ends less than eight bytes after their
   * start.
   */
  public int readable(int count) {
    int room = capacity() - start - Long.BYTES;
    return room < 0 ? 0 : Math.min(count, (room >> log2Width) + 1);
  }

  /**
   * Returns an integer whose index the caller has checked to be {@linkplain #readable readable}.
   */
  public long get(int index) {
    return ((longAt(start + (index << log2Width)) << unusedBits) >> unusedBits) & mask;
  }

  /** Does what {@link #get} does in fewer steps, if the integers have eight bytes. */
  public long getLong(int index) {
    return longAt(start + index * Long.BYTES);
  }
}
