package dev.sagitta.batch.scalar;

import dev.sagitta.batch.base.FieldNode;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.PackedIntegers;
import dev.sagitta.type.DataType;
import dev.sagitta.type.IntType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Values stored as integers of up to 64 bits: integers proper, and counts of time. */
public abstract class IntegerBatch extends FixedWidthBatch {
  private static final int CHUNK = 1024;

  /** The stored integers, for callers that meet every width. Null if there are very few bytes. */
  public final @Nullable PackedIntegers packed;

  IntegerBatch(FieldNode node, Bytes values) {
    this(node, values, PackedIntegers.of(values, node.width, isSigned(node.type)));
  }

  private IntegerBatch(FieldNode node, Bytes values, @Nullable PackedIntegers packed) {
    super(node, values, packed);
    this.packed = packed;
  }

  private static boolean isSigned(DataType type) {
    return !(type instanceof IntType integers) || integers.signed();
  }

  /** Returns the stored integer of a row that is in range, whether the row is null or not. */
  public abstract long stored(int index);

  @Override
  public long getLong(int index) {
    requireValue(index);
    return stored(index);
  }

  @Override
  public long getLong(int index, long fill) {
    return orFill(index, stored(Objects.checkIndex(index, length())), fill);
  }

  @Override
  public int getInt(int index, int fill) {
    long value = getLong(index, fill);
    return value == (int) value ? (int) value : getInt(index);
  }

  @Override
  public double getDouble(int index) {
    requireValue(index);
    return (double) stored(index);
  }

  @Override
  public float getFloat(int index) {
    long value = getLong(index);
    return value >= -(1 << 24) && value <= 1 << 24 ? (float) value : exactFloat(index, value);
  }

  /**
   * Returns the first row from {@code from} on whose integer is not below {@code bound}, or the
   * length.
   */
  public final int nextOutside(int from, int bound) {
    for (int i = from; i < length(); i++) {
      // Reading by width keeps this loop free of virtual calls, whatever classes it has met.
      long value =
          width == 4
              ? values.getInt(4 * i)
              : width == 2
                  ? values.getShort(2 * i)
                  : width == 1 ? values.getByte(i) : values.getLong(8 * i);
      if (value >= bound || (value < 0 && (stored(i) < 0 || stored(i) >= bound))) {
        return i;
      }
    }
    return length();
  }

  @Override
  public boolean bulkCopy(Object array, int at) {
    boolean signed = isSigned(type());
    if (array instanceof long[] longs && width == Long.BYTES) {
      values.asTemporaryBuffer().asLongBuffer().get(longs, at, length());
      return true;
    } else if (array instanceof int[] ints && width == Integer.BYTES && signed) {
      values.asTemporaryBuffer().asIntBuffer().get(ints, at, length());
      return true;
    }
    // Values are widened to longs first. That needs one loop for each width and one for each Java
    // array, where copying directly would need one for each pair of them.
    long[] chunk = new long[Math.min(length(), CHUNK)];
    int from = 0;
    while (from < length()) {
      int count = Math.min(CHUNK, length() - from);
      widen(from, count, signed || width == Long.BYTES ? -1 : (1L << (8 * width)) - 1, chunk);
      if (!store(chunk, count, array, at + from)) {
        return false;
      }
      from += count;
    }
    return true;
  }

  private void widen(int from, int count, long mask, long[] chunk) {
    Bytes source = values.slice(from * width, count * width);
    switch (width) {
      case 1 -> {
        for (int i = 0; i < count; i++) {
          chunk[i] = source.getByte(i) & mask;
        }
      }
      case 2 -> {
        for (int i = 0; i < count; i++) {
          chunk[i] = source.getShort(2 * i) & mask;
        }
      }
      case 4 -> {
        for (int i = 0; i < count; i++) {
          chunk[i] = source.getInt(4 * i) & mask;
        }
      }
      default -> {
        for (int i = 0; i < count; i++) {
          chunk[i] = source.getLong(8 * i);
        }
      }
    }
  }

  /** Stores the chunk and tells whether the array's elements hold it as the getters would. */
  private static boolean store(long[] chunk, int count, Object array, int at) {
    long lost = 0;
    if (array instanceof long[] longs) {
      System.arraycopy(chunk, 0, longs, at, count);
    } else if (array instanceof double[] doubles) {
      for (int i = 0; i < count; i++) {
        doubles[at + i] = (double) chunk[i];
      }
    } else if (array instanceof int[] ints) {
      for (int i = 0; i < count; i++) {
        ints[at + i] = (int) chunk[i];
        lost |= chunk[i] ^ (int) chunk[i];
      }
    } else {
      return false;
    }
    return lost == 0;
  }

  @Override
  public long sortWord(int index, int depth) {
    return stored(index);
  }
}
