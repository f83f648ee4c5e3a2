package dev.sagitta.compress.internal;

import dev.sagitta.internal.memory.LittleEndian;

/**
 * Copies a fixed number of bytes, long by long. For a few bytes, copying too many is much faster
 * than copying exactly. The caller must know that the excess is safe to read and to overwrite.
 * Within one array, the source may be as little as 8 bytes before the target.
 */
public final class WideCopy {
  private WideCopy() {}

  /** Copies 8 bytes. */
  public static void copy8(byte[] source, int from, byte[] target, int to) {
    LittleEndian.putLong(target, to, LittleEndian.getLong(source, from));
  }

  /** Copies 16 bytes. */
  public static void copy16(byte[] source, int from, byte[] target, int to) {
    copy8(source, from, target, to);
    copy8(source, from + 8, target, to + 8);
  }

  /** Copies 24 bytes. */
  public static void copy24(byte[] source, int from, byte[] target, int to) {
    copy16(source, from, target, to);
    copy8(source, from + 16, target, to + 16);
  }

  /**
   * Writes 16 bytes at {@code to}: the low {@code count} bytes of {@code literals}, at most 7, and
   * then a match. The literals take the place of the first bytes at {@code from}.
   *
   * <p>In a column of numbers, the match is often in the long that was stored last. The processor
   * hands such a long straight to a load of the same 8 bytes, but stalls on a load that spans two
   * recent stores, as it would if the literals were stored on their own.
   */
  public static void literalsAndMatch(long literals, int count, byte[] bytes, int from, int to) {
    long matched = LittleEndian.getLong(bytes, from);
    LittleEndian.putLong(
        bytes, to, literals ^ ((literals ^ matched) & (-1L << (Byte.SIZE * count))));
    copy8(bytes, from + 8, bytes, to + 8);
  }
}
