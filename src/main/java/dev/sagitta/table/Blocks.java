package dev.sagitta.table;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.internal.batch.ArrayFiller;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Moves through a column about a thousand rows at a time, and gives their values as primitive
 * arrays. It is the fastest way to read numbers.
 *
 * <pre>{@code
 * Blocks delays = flights.column("delay").blocks();
 * while (delays.next()) {
 *   int[] minutes = delays.ints(0);
 *   for (int i = 0; i < delays.size(); i++) {
 *     total += minutes[i];
 *   }
 * }
 * }</pre>
 *
 * <p>Only the first {@link #size} elements of an array count, and the next call that returns that
 * kind of array overwrites them. The blocks of the columns of one table or record batch end at the
 * same rows. The methods throw an {@link IllegalStateException} unless the last call of {@link
 * #next} returned true. An instance is for one thread.
 */
public final class Blocks {
  private static final List<Class<?>> ARRAY_TYPES =
      List.of(long[].class, double[].class, int[].class, float[].class, boolean[].class);

  private final BaseBatch[] batches;
  private final @Nullable String column;
  private final int capacity;

  // For each kind of array that was asked for, the array and what fills it.
  private final @Nullable ArrayFiller[] fillers = new ArrayFiller[ARRAY_TYPES.size()];
  private final @Nullable Object[] arrays = new Object[ARRAY_TYPES.size()];
  private @Nullable NumberBlock nulls;
  private boolean nullsAreLoaded;

  private int batch;
  private long rowsBeforeBatch;
  private int first;
  private int size;

  /** Takes the batches, and the name that errors give, or null to leave that to the batch. */
  Blocks(List<Batch> batches, long rows, @Nullable String column) {
    this.batches = BaseBatch.arrayOf(batches);
    this.column = column;
    this.capacity = (int) Math.min(rows, NumberBlock.SIZE);
  }

  /** Moves to the next block, or at first to the first, and tells whether there is one. */
  public boolean next() {
    first += size;
    for (; batch < batches.length && first == batches[batch].length(); batch++) {
      rowsBeforeBatch += first;
      first = 0;
    }
    size = batch == batches.length ? 0 : Math.min(batches[batch].length() - first, capacity);
    nullsAreLoaded = false;
    return size > 0;
  }

  /** Returns the number of rows in this block, which is at least 1. */
  public int size() {
    requireBlock();
    return size;
  }

  /** Returns the number that this block's first row has in the column or batch. */
  public long firstRow() {
    requireBlock();
    return rowsBeforeBatch + first;
  }

  /** Returns how many rows of this block are null. */
  public int nullCount() {
    return nulls().nullCount();
  }

  /**
   * Tells whether a row of this block is null.
   *
   * @throws IndexOutOfBoundsException unless the index is from 0 to below the size
   */
  public boolean isNull(int index) {
    return nulls().isNull(Objects.checkIndex(index, size));
  }

  /**
   * Returns the values as {@link Batch#getInt(int)} gives them.
   *
   * @throws ConversionException at the first null, or other value that the getter refuses
   */
  public int[] ints() {
    return (int[]) copy(int[].class, null);
  }

  /** Returns what {@link #ints()} does, with {@code fill} for each null. */
  public int[] ints(int fill) {
    return (int[]) copy(int[].class, fill);
  }

  /**
   * Returns the values as {@link Batch#getLong(int)} gives them.
   *
   * @throws ConversionException at the first null, or other value that the getter refuses
   */
  public long[] longs() {
    return (long[]) copy(long[].class, null);
  }

  /** Returns what {@link #longs()} does, with {@code fill} for each null. */
  public long[] longs(long fill) {
    return (long[]) copy(long[].class, fill);
  }

  /**
   * Returns the values as {@link Batch#getFloat(int)} gives them.
   *
   * @throws ConversionException at the first null, or other value that the getter refuses
   */
  public float[] floats() {
    return (float[]) copy(float[].class, null);
  }

  /** Returns what {@link #floats()} does, with {@code fill} for each null. */
  public float[] floats(float fill) {
    return (float[]) copy(float[].class, fill);
  }

  /**
   * Returns the values as {@link Batch#getDouble(int)} gives them.
   *
   * @throws ConversionException at the first null, or other value that the getter refuses
   */
  public double[] doubles() {
    return (double[]) copy(double[].class, null);
  }

  /** Returns what {@link #doubles()} does, with {@code fill} for each null. */
  public double[] doubles(double fill) {
    return (double[]) copy(double[].class, fill);
  }

  /**
   * Returns the values as {@link Batch#getBoolean(int)} gives them.
   *
   * @throws ConversionException at the first null, or other value that the getter refuses
   */
  public boolean[] booleans() {
    return (boolean[]) copy(boolean[].class, null);
  }

  /** Returns what {@link #booleans()} does, with {@code fill} for each null. */
  public boolean[] booleans(boolean fill) {
    return (boolean[]) copy(boolean[].class, fill);
  }

  private NumberBlock nulls() {
    requireBlock();
    NumberBlock block = nulls == null ? new NumberBlock(capacity) : nulls;
    if (!nullsAreLoaded) {
      block.loadNulls(batches[batch], first, size);
      nulls = block;
      nullsAreLoaded = true;
    }
    return block;
  }

  private Object copy(Class<?> arrayType, @Nullable Object fill) {
    requireBlock();
    int kind = ARRAY_TYPES.indexOf(arrayType);
    ArrayFiller filler = fillers[kind];
    Object array = arrays[kind];
    if (filler == null || array == null) {
      filler = new ArrayFiller(arrayType, capacity);
      array = filler.newArray(capacity);
      fillers[kind] = filler;
      arrays[kind] = array;
    }
    try {
      filler.copy(batches[batch], first, first + size, fill, array, 0);
      return array;
    } catch (ConversionException e) {
      throw column == null ? e : Column.located(e, column, rowsBeforeBatch + filler.failedRow());
    }
  }

  private void requireBlock() {
    if (size == 0) {
      throw new IllegalStateException("there is no block; use them only while next() returns true");
    }
  }
}
