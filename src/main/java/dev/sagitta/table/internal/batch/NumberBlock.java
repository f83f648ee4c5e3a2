package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.type.IntType;
import dev.sagitta.type.internal.Layouts;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A block of an array's numbers, each widened to a {@code long}. Working on such blocks needs one
 * loop for each width and one for each operation, where working on the buffers would need one for
 * each pair of them. A block is small enough to stay in the processor's cache.
 */
public final class NumberBlock {
  /** The most values in a block. */
  public static final int SIZE = 1024;

  /** Stands for a value that a {@code long} may not hold, which must be read from the array. */
  public static final long TOO_WIDE = Long.MIN_VALUE;

  /** The values: integers and counts, the digits of decimals, the bits of floats, or 0 and 1. */
  public final long[] values;

  /** Creates a block for arrays of up to this many rows. */
  public NumberBlock(long rows) {
    values = new long[(int) Math.min(rows, SIZE)];
  }

  /**
   * Loads {@code count} rows of an array of booleans or numbers. Null rows get arbitrary values.
   */
  public void load(BaseBatch source, int first, int count) {
    Bitmap bits = source.bits();
    if (bits != null) {
      for (int i = 0; i < count; i++) {
        values[i] = bits.bitWithin(first + i);
      }
      return;
    }
    boolean unsigned = source.type() instanceof IntType integers && !integers.signed();
    int width = Layouts.byteWidth(source.type());
    load(source.dataBuffers()[0].slice(first * width, count * width), width, count);
    if (unsigned) {
      long mask = -1L >>> (Long.SIZE - Byte.SIZE * width);
      for (int i = 0; i < count; i++) {
        values[i] = (values[i] & mask) < 0 ? TOO_WIDE : values[i] & mask;
      }
    }
  }

  /** Loads {@code count} signed integers of {@code width} bytes, which the buffer must have. */
  private void load(Bytes buffer, int width, int count) {
    switch (width) {
      case 1 -> loadBytes(buffer, values, count);
      case 2 -> loadShorts(buffer, values, count);
      case 4 -> loadInts(buffer, values, count);
      case 8 -> buffer.asTemporaryBuffer().asLongBuffer().get(values, 0, count);
      default -> loadWide(buffer, width, values, count);
    }
  }

  private static void loadBytes(Bytes buffer, long[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = buffer.byteWithin(i);
    }
  }

  private static void loadShorts(Bytes buffer, long[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = buffer.shortWithin(i * Short.BYTES);
    }
  }

  private static void loadInts(Bytes buffer, long[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = buffer.intWithin(i * Integer.BYTES);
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
  public void store(byte[] target, int width, int first, int count) {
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
