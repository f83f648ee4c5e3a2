package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.internal.value.Float16;
import dev.sagitta.type.DataType;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A block of a batch's numbers, each widened to a {@code long}, with its nulls. Working on such
 * blocks needs one loop for each width and one for each operation, where working on the buffers
 * would need one for each pair of them. A block is small enough to stay in the processor's cache.
 */
public class NumberBlock {
  /** The most values in a block. */
  public static final int SIZE = 1024;

  /** Stands for a value that a {@code long} may not hold, which must be read from the array. */
  public static final long TOO_WIDE = Long.MIN_VALUE;

  /** The values: integers and counts, the digits of decimals, the bits of floats, or 0 and 1. */
  public final long[] values;

  /**
   * A bit for each row that is null, after {@link #loadNulls}. The bits past the last row are
   * clear.
   */
  public final long[] nulls;

  private int nullCount;
  private int rowsWithNulls;

  // Narrow values pass through these, since a buffer copies in bulk only to an array of its own
  // width.
  private int[] ints = {};
  private short[] shorts = {};
  private byte[] bytes = {};

  /** Creates a block for batches of up to this many rows. */
  public NumberBlock(long rows) {
    values = new long[(int) Math.min(rows, SIZE)];
    nulls = new long[(values.length + Long.SIZE - 1) / Long.SIZE];
  }

  /** Loads which of {@code count} rows of any batch are null. */
  public final void loadNulls(BaseBatch source, int first, int count) {
    forgetNulls();
    rowsWithNulls = count;
    Bitmap validity = source.validity;
    boolean onlyMarked =
        source instanceof IndirectBatch indirect
            ? !indirect.holdsNulls()
            : source.kind() != DataType.Kind.NULL;
    if (onlyMarked && validity == null) {
      return;
    }
    for (int i = 0; i < count; i += Long.SIZE) {
      long rows = -1L >>> (Long.SIZE - Math.min(Long.SIZE, count - i));
      long word =
          onlyMarked && validity != null
              ? ~validity.fullWord(first + i)
              : nullsOneByOne(source, first + i, Long.bitCount(rows));
      nulls[i / Long.SIZE] = word & rows;
      nullCount += Long.bitCount(word & rows);
    }
  }

  private static long nullsOneByOne(BaseBatch source, int first, int count) {
    long word = 0;
    for (int i = 0; i < count; i++) {
      word |= (source.isNull(first + i) ? 1L : 0L) << i;
    }
    return word;
  }

  final void forgetNulls() {
    if (nullCount > 0) {
      Arrays.fill(nulls, 0);
    }
    nullCount = 0;
  }

  /** Returns how many of the rows are null. */
  public final int nullCount() {
    return nullCount;
  }

  /** Tells whether a row of the block is null. */
  public final boolean isNull(int row) {
    return ((nulls[row / Long.SIZE] >>> row) & 1) != 0;
  }

  /** Returns the first null from a row of the block on, or else the number of rows. */
  public final int nextNull(int from) {
    for (int row = from; nullCount > 0 && row < rowsWithNulls; row = (row | (Long.SIZE - 1)) + 1) {
      long word = nulls[row / Long.SIZE] >>> row;
      if (word != 0) {
        return row + Long.numberOfTrailingZeros(word);
      }
    }
    return rowsWithNulls;
  }

  /** Gives each null a value, so that a loop over the block need not look for them. */
  public final void fillNulls(long fill) {
    for (int word = 0; nullCount > 0 && word < nulls.length; word++) {
      for (long bits = nulls[word]; bits != 0; bits &= bits - 1) {
        values[word * Long.SIZE + Long.numberOfTrailingZeros(bits)] = fill;
      }
    }
  }

  /**
   * Loads {@code count} rows of a batch of booleans or numbers. Null rows get arbitrary values.
   * Returns false if a row may be {@link #TOO_WIDE}.
   */
  public final boolean load(BaseBatch source, int first, int count) {
    if (source.storage() instanceof BoolBatch booleans) {
      loadBits(booleans.values, first, count);
      return true;
    }
    FixedWidthBatch stored = (FixedWidthBatch) source.storage();
    if (stored.width > Long.BYTES) {
      loadWide(
          stored.values.slice(first * stored.width, count * stored.width),
          stored.width,
          values,
          count);
      return false;
    }
    ByteBuffer buffer = stored.window(first, count);
    long mask = stored instanceof IntegerBatch integers ? integers.mask : -1;
    switch (stored.width) {
      case 1 -> loadBytes(buffer, mask, count);
      case 2 -> loadShorts(buffer, mask, count);
      case 4 -> loadInts(buffer, mask, count);
      default -> buffer.asLongBuffer().get(values, 0, count);
    }
    return !(stored instanceof Uint64Batch) || markNegativesAsTooWide(count);
  }

  /** Loads {@code count} rows of a batch of floats of any width, as the bits of doubles. */
  public final void loadDoubles(BaseBatch source, int first, int count) {
    load(source, first, count);
    long[] block = values;
    for (int i = 0; source.node.width == Float.BYTES && i < count; i++) {
      block[i] = Double.doubleToRawLongBits(Float.intBitsToFloat((int) block[i]));
    }
    for (int i = 0; source.node.width == Short.BYTES && i < count; i++) {
      block[i] = Double.doubleToRawLongBits(Float16.toFloat((short) block[i]));
    }
  }

  /**
   * Tells whether {@link #loadSortWords} takes a batch: a plain one whose values have one sort
   * word.
   */
  public static boolean hasOneSortWord(BaseBatch batch) {
    return batch instanceof IntegerBatch
        || batch instanceof FloatBatch
        || batch instanceof BoolBatch
        || (batch instanceof DecimalBatch decimals && decimals.width <= Long.BYTES);
  }

  /**
   * Loads the {@linkplain BaseBatch#sortWord sort word} of {@code count} rows. Null rows get
   * arbitrary ones.
   */
  public final void loadSortWords(BaseBatch source, int first, int count) {
    long[] block = values;
    if (source instanceof FloatBatch) {
      loadDoubles(source, first, count);
      for (int i = 0; i < count; i++) {
        block[i] = FloatBatch.sortWordOf(block[i]);
      }
    } else if (source instanceof Uint64Batch unsigned) {
      unsigned.window(first, count).asLongBuffer().get(block, 0, count);
      for (int i = 0; i < count; i++) {
        block[i] ^= Long.MIN_VALUE;
      }
    } else {
      load(source, first, count);
    }
  }

  /**
   * Returns 1 if one number is less than another, and otherwise 0. It has no branch to be
   * mispredicted.
   */
  public static long isLess(long left, long right) {
    long difference = left - right;
    return (difference ^ ((left ^ right) & (difference ^ left))) >>> 63;
  }

  /** Returns the sort word of a float. */
  public static long sortWordOf(double value) {
    return FloatBatch.sortWordOf(Double.doubleToRawLongBits(value));
  }

  /** Returns the float that has a sort word. */
  public static double floatOf(long sortWord) {
    return Double.longBitsToDouble(sortWord ^ ((sortWord >> 63) >>> 1));
  }

  /** Tells whether one of the first values is {@link #TOO_WIDE}. */
  public final boolean hasTooWide(int count) {
    for (int i = 0; i < count; i++) {
      if (values[i] == TOO_WIDE) {
        return true;
      }
    }
    return false;
  }

  private boolean markNegativesAsTooWide(int count) {
    long signs = 0;
    for (int i = 0; i < count; i++) {
      signs |= values[i];
      values[i] = values[i] < 0 ? TOO_WIDE : values[i];
    }
    return signs >= 0;
  }

  private void loadBits(Bitmap bits, int first, int count) {
    long[] block = values;
    for (int from = 0; from < count; from += Long.SIZE) {
      long word = bits.fullWord(first + from);
      for (int i = from, end = Math.min(count, from + Long.SIZE); i < end; i++) {
        block[i] = word & 1;
        word >>>= 1;
      }
    }
  }

  private void loadBytes(ByteBuffer buffer, long mask, int count) {
    byte[] narrow = bytes.length < count ? new byte[values.length] : bytes;
    bytes = narrow;
    buffer.get(narrow, 0, count);
    long[] block = values;
    for (int i = 0; i < count; i++) {
      block[i] = narrow[i] & mask;
    }
  }

  private void loadShorts(ByteBuffer buffer, long mask, int count) {
    short[] narrow = shorts.length < count ? new short[values.length] : shorts;
    shorts = narrow;
    buffer.asShortBuffer().get(narrow, 0, count);
    long[] block = values;
    for (int i = 0; i < count; i++) {
      block[i] = narrow[i] & mask;
    }
  }

  private void loadInts(ByteBuffer buffer, long mask, int count) {
    int[] narrow = ints.length < count ? new int[values.length] : ints;
    ints = narrow;
    buffer.asIntBuffer().get(narrow, 0, count);
    long[] block = values;
    for (int i = 0; i < count; i++) {
      block[i] = narrow[i] & mask;
    }
  }

  private static void loadWide(Bytes buffer, int width, long[] values, int count) {
    for (int i = 0; i < count; i++) {
      long low = buffer.longWithin(i * width);
      values[i] = buffer.longWithin(i * width + Long.BYTES) == low >> 63 ? low : TOO_WIDE;
    }
    for (int at = 2 * Long.BYTES; at < width; at += Long.BYTES) {
      for (int i = 0; i < count; i++) {
        values[i] = buffer.longWithin(i * width + at) == values[i] >> 63 ? values[i] : TOO_WIDE;
      }
    }
  }

  /**
   * Stores the first {@code count} values as the rows from {@code first} on of a new buffer, whose
   * values have {@code width} bytes. A width of 0 stands for a bitmap.
   */
  public final void store(byte[] target, int width, int first, int count) {
    long[] block = values;
    int at = first * width;
    switch (width) {
      case 0 -> {
        for (int i = 0; i < count; i++) {
          target[(first + i) >>> 3] |= (byte) (block[i] << ((first + i) & 7));
        }
      }
      case 1 -> {
        for (int i = 0; i < count; i++) {
          target[at + i] = (byte) block[i];
        }
      }
      case 2 -> {
        for (int i = 0; i < count; i++) {
          LittleEndian.putShort(target, at + i * Short.BYTES, (short) block[i]);
        }
      }
      case 4 -> storeInts(block, count, target, at);
      case 8 ->
          ByteBuffer.wrap(target, at, count * width)
              .order(ByteOrder.LITTLE_ENDIAN)
              .asLongBuffer()
              .put(block, 0, count);
      default -> storeWide(block, count, target, at, width);
    }
  }

  private static void storeInts(long[] values, int count, byte[] target, int at) {
    for (int i = 0; i < count; i++) {
      LittleEndian.putInt(target, at + i * Integer.BYTES, (int) values[i]);
    }
  }

  private static void storeWide(long[] values, int count, byte[] target, int at, int width) {
    for (int i = 0; i < count; i++) {
      LittleEndian.putLong(target, at + i * width, values[i]);
      LittleEndian.putLong(target, at + i * width + Long.BYTES, values[i] >> 63);
    }
    for (int word = 2 * Long.BYTES; word < width; word += Long.BYTES) {
      for (int i = 0; i < count; i++) {
        LittleEndian.putLong(target, at + i * width + word, values[i] >> 63);
      }
    }
  }

  /** Stores one integer of any size in a row of a buffer as {@link #store} has it. */
  public static void storeOne(BigInteger value, byte[] target, int width, int row) {
    if (width == 0 && value.signum() != 0) {
      Bitmap.set(target, row);
    }
    long word = 0;
    for (int i = 0; i < width; i++) {
      word = i % Long.BYTES == 0 ? value.shiftRight(i * Byte.SIZE).longValue() : word >> Byte.SIZE;
      target[row * width + i] = (byte) word;
    }
  }
}
