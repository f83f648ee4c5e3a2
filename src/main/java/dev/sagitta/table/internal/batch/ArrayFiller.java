package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Heap;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/**
 * Fills one kind of primitive Java array with the values of batches, as their getters give them.
 */
public final class ArrayFiller {
  private final Class<?> arrayType;
  private final ValueBlock.Getter getter;
  private final ValueBlock block;
  private int row;

  /**
   * Creates a filler of {@code int[]}, {@code long[]}, {@code float[]}, {@code double[]} or {@code
   * boolean[]}, for up to so many rows.
   */
  public ArrayFiller(Class<?> arrayType, long rows) {
    this.arrayType = arrayType;
    this.getter =
        arrayType == double[].class
            ? ValueBlock.Getter.DOUBLE
            : arrayType == float[].class
                ? ValueBlock.Getter.FLOAT
                : arrayType == boolean[].class ? ValueBlock.Getter.BOOLEAN : ValueBlock.Getter.LONG;
    this.block = new ValueBlock(getter, rows);
  }

  /** Returns a new array of this filler's kind. */
  public Object newArray(long length) {
    int bytes =
        arrayType == boolean[].class
            ? 1
            : arrayType == int[].class || arrayType == float[].class ? Integer.BYTES : Long.BYTES;
    return Array.newInstance(arrayType.getComponentType(), Heap.arrayLength(length, bytes));
  }

  /**
   * Copies the rows from {@code from} up to {@code to} into an array, from position {@code at} on.
   *
   * @param fill what to store for a null, or null to throw
   */
  public void copy(BaseBatch batch, int from, int to, @Nullable Object fill, Object array, int at) {
    long fillBits = fill == null ? 0 : bitsOf(fill);
    boolean isStoredAlike = copyIfStoredAlike(batch, from, to - from, array, at);
    for (int first = from, count;
        first < to && (!isStoredAlike || batch.validity != null);
        first += count) {
      count = Math.min(to - first, NumberBlock.SIZE);
      int start = at + (first - from);
      boolean isComplete = true;
      if (isStoredAlike) {
        block.loadNulls(batch, first, count);
        fillNulls(fillBits, array, start);
      } else {
        isComplete = block.decode(batch, first, count, fillBits);
        isComplete &= storeAll(count, array, start);
      }
      if (!isComplete || (fill == null && block.nullCount() > 0)) {
        askGetter(batch, first, count, fill != null, fillBits, !isStoredAlike, array, start);
      }
    }
  }

  private void fillNulls(long fill, Object array, int at) {
    long[] nulls = block.nulls;
    for (int word = 0; word < nulls.length; word++) {
      for (long bits = nulls[word]; bits != 0; bits &= bits - 1) {
        store(fill, array, at + word * Long.SIZE + Long.numberOfTrailingZeros(bits));
      }
    }
  }

  /** Returns the row of the batch at which {@link #copy} has thrown. */
  public int failedRow() {
    return row;
  }

  private static long bitsOf(Object fill) {
    if (fill instanceof Double value) {
      return Double.doubleToRawLongBits(value);
    } else if (fill instanceof Float value) {
      return Float.floatToRawIntBits(value);
    }
    return fill instanceof Boolean value ? (value ? 1 : 0) : ((Number) fill).longValue();
  }

  /**
   * Copies values that are stored as the array holds them, nulls too, and tells whether they are.
   */
  private static boolean copyIfStoredAlike(
      BaseBatch batch, int first, int count, Object array, int at) {
    if (batch instanceof BoolBatch bits && array instanceof boolean[] booleans) {
      bits.values.copyTo(first, count, booleans, at);
      return true;
    }
    if (!(batch instanceof FixedWidthBatch stored) || count == 0) {
      return false;
    }
    boolean isSigned = batch instanceof IntegerBatch && IntegerBatch.isSigned(batch.type());
    boolean isFloat = batch instanceof FloatBatch;
    if (array instanceof long[] longs && isSigned && stored.width == Long.BYTES) {
      stored.window(first, count).asLongBuffer().get(longs, at, count);
    } else if (array instanceof int[] ints && isSigned && stored.width == Integer.BYTES) {
      stored.window(first, count).asIntBuffer().get(ints, at, count);
    } else if (array instanceof double[] doubles && isFloat && stored.width == Double.BYTES) {
      stored.window(first, count).asDoubleBuffer().get(doubles, at, count);
    } else if (array instanceof float[] floats && isFloat && stored.width == Float.BYTES) {
      stored.window(first, count).asFloatBuffer().get(floats, at, count);
    } else {
      return false;
    }
    return true;
  }

  /**
   * Goes through a block in order, so that the first row that the getter refuses is the one to
   * throw.
   */
  private void askGetter(
      BaseBatch batch,
      int first,
      int count,
      boolean hasFill,
      long fill,
      boolean isDecoded,
      Object array,
      int at) {
    boolean isInts = array instanceof int[];
    for (int i = 0; i < count; i++) {
      long value = block.values[i];
      boolean isUnsure =
          isDecoded && (value == ValueBlock.ASK_GETTER || (isInts && value != (int) value));
      if (block.isNull(i) ? !hasFill : isUnsure) {
        row = first + i;
        store(
            hasFill && batch.isNull(row)
                ? fill
                : isInts ? batch.getInt(row) : getter.call(batch, row),
            array,
            at + i);
      }
    }
  }

  /** Stores a block, and tells whether all its values fit. */
  private boolean storeAll(int count, Object array, int at) {
    long[] values = block.values;
    long lostBits = 0;
    if (array instanceof long[] longs) {
      System.arraycopy(values, 0, longs, at, count);
    } else if (array instanceof double[] doubles) {
      for (int i = 0; i < count; i++) {
        doubles[at + i] = Double.longBitsToDouble(values[i]);
      }
    } else if (array instanceof int[] ints) {
      for (int i = 0; i < count; i++) {
        ints[at + i] = (int) values[i];
        lostBits |= values[i] ^ (int) values[i];
      }
    } else if (array instanceof float[] floats) {
      for (int i = 0; i < count; i++) {
        floats[at + i] = Float.intBitsToFloat((int) values[i]);
      }
    } else {
      boolean[] booleans = (boolean[]) array;
      for (int i = 0; i < count; i++) {
        booleans[at + i] = values[i] != 0;
      }
    }
    return lostBits == 0;
  }

  private static void store(long bits, Object array, int at) {
    if (array instanceof double[] doubles) {
      doubles[at] = Double.longBitsToDouble(bits);
    } else if (array instanceof long[] longs) {
      longs[at] = bits;
    } else if (array instanceof int[] ints) {
      ints[at] = (int) bits;
    } else if (array instanceof float[] floats) {
      floats[at] = Float.intBitsToFloat((int) bits);
    } else {
      ((boolean[]) array)[at] = bits != 0;
    }
  }
}
