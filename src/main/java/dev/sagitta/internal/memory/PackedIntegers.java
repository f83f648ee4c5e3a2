package dev.sagitta.internal.memory;

import org.jspecify.annotations.Nullable;

/**
 * Integers of 1, 2, 4 or 8 bytes, one after another. One piece of code reads every width with no
 * branch, so that a caller who meets many widths is as fast as one who meets a single one: it loads
 * eight bytes that contain the integer, and shifts the others away.
 */
public final class PackedIntegers extends Memory {
  private final int start;
  private final int lastLoad;
  private final int log2Width;
  private final int unusedBits;
  private final long mask;

  private PackedIntegers(Bytes bytes, int width, boolean signed) {
    super(bytes);
    this.start = bytes.offset;
    this.lastLoad = capacity() - Long.BYTES;
    this.log2Width = Integer.numberOfTrailingZeros(width);
    this.unusedBits = Long.SIZE - Byte.SIZE * width;
    this.mask = signed ? -1 : -1L >>> unusedBits;
  }

  /**
   * Returns a view of some bytes, or null if their whole memory is too small to load eight from.
   */
  public static @Nullable PackedIntegers of(Bytes bytes, int width, boolean signed) {
    return bytes.capacity() < Long.BYTES ? null : new PackedIntegers(bytes, width, signed);
  }

  /** Returns an integer whose index the caller has checked. */
  public long get(int index) {
    int position = start + (index << log2Width);
    int load = Math.min(position, lastLoad);
    return ((longAt(load) << (unusedBits - Byte.SIZE * (position - load))) >> unusedBits) & mask;
  }
}
