package dev.sagitta.table.internal.batch;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Heap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Copies the values of batches into one Java array or list. */
public final class ValueCopier {
  private final BaseBatch[] batches;
  private final long length;
  private final @Nullable String column;

  ValueCopier(BaseBatch batch) {
    this(new BaseBatch[] {batch}, batch.length(), null);
  }

  /** Creates a copier whose errors name a column, and count rows through all batches. */
  public ValueCopier(BaseBatch[] batches, long length, @Nullable String column) {
    this.batches = batches;
    this.length = length;
    this.column = column;
  }

  /** Copies what {@code getInt} gives. Without a fill value, a null is an error. */
  public int[] ints(@Nullable Integer fill) {
    return (int[]) export(int[].class, fill);
  }

  /** Copies what {@code getLong} gives. Without a fill value, a null is an error. */
  public long[] longs(@Nullable Long fill) {
    return (long[]) export(long[].class, fill);
  }

  /** Copies what {@code getFloat} gives. Without a fill value, a null is an error. */
  public float[] floats(@Nullable Float fill) {
    return (float[]) export(float[].class, fill);
  }

  /** Copies what {@code getDouble} gives. Without a fill value, a null is an error. */
  public double[] doubles(@Nullable Double fill) {
    return (double[]) export(double[].class, fill);
  }

  /** Copies what {@code getBoolean} gives. Without a fill value, a null is an error. */
  public boolean[] booleans(@Nullable Boolean fill) {
    return (boolean[]) export(boolean[].class, fill);
  }

  /** Copies what {@code getString} gives. */
  public @Nullable String[] strings() {
    return (String[]) export(String[].class, null);
  }

  /** Copies the values in the form {@code type}. */
  public <T> List<@Nullable T> list(Class<T> type) {
    try {
      List<@Nullable T> list = new ArrayList<>(Heap.arrayLength(length, Integer.BYTES));
      for (BaseBatch batch : batches) {
        for (int i = 0; i < batch.length(); i++) {
          try {
            list.add(batch.get(i, type));
          } catch (ConversionException e) {
            throw located(e, list.size());
          }
        }
      }
      return list;
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("a list of " + length + " values", e);
    }
  }

  private Object export(Class<?> arrayType, @Nullable Object fill) {
    // Null, run-end and view columns can declare far more than their bytes hold.
    try {
      Object array = allocate(arrayType);
      int at = 0;
      for (BaseBatch batch : batches) {
        copy(batch, array, at, fill);
        at += batch.length();
      }
      return array;
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("an array of " + length + " values", e);
    }
  }

  private Object allocate(Class<?> arrayType) {
    if (arrayType == int[].class) {
      return new int[Heap.arrayLength(length, Integer.BYTES)];
    } else if (arrayType == long[].class) {
      return new long[Heap.arrayLength(length, Long.BYTES)];
    } else if (arrayType == float[].class) {
      return new float[Heap.arrayLength(length, Float.BYTES)];
    } else if (arrayType == double[].class) {
      return new double[Heap.arrayLength(length, Double.BYTES)];
    } else if (arrayType == boolean[].class) {
      return new boolean[Heap.arrayLength(length, 1)];
    }
    return new String[Heap.arrayLength(length, Integer.BYTES)];
  }

  private void copy(BaseBatch batch, Object array, int at, @Nullable Object fill) {
    int row = 0;
    try {
      if (array instanceof String[] strings) {
        for (; row < batch.length(); row++) {
          strings[at + row] = batch.getString(row);
        }
      } else if (!batch.bulkCopy(array, at)) {
        for (; row < batch.length(); row++) {
          store(array, at + row, batch, row, fill != null && batch.isNull(row) ? fill : null);
        }
      } else if (fill != null && batch.validity != null) {
        fillNulls(array, at, batch, batch.validity, fill);
      } else {

        int end = batch.length();
        for (row = batch.nextNull(0, end); row < end; row = batch.nextNull(row + 1, end)) {
          store(array, at + row, batch, row, fill);
        }
      }
    } catch (ConversionException e) {
      throw located(e, at + row);
    }
  }

  /** Takes the nulls a word at a time, which beats searching for each. */
  private static void fillNulls(
      Object array, int at, BaseBatch batch, Bitmap validity, Object fill) {
    for (long first = 0; first < batch.length(); first += Bitmap.WORD_BITS) {
      for (long nulls = validity.unsetBits((int) first); nulls != 0; nulls &= nulls - 1) {
        int row = (int) first + Long.numberOfTrailingZeros(nulls);
        store(array, at + row, batch, row, fill);
      }
    }
  }

  /** Stores {@code instead} if it is given, and otherwise the batch's value. */
  private static void store(
      Object array, int at, BaseBatch batch, int row, @Nullable Object instead) {
    if (array instanceof double[] doubles) {
      doubles[at] = instead == null ? batch.getDouble(row) : (Double) instead;
    } else if (array instanceof long[] longs) {
      longs[at] = instead == null ? batch.getLong(row) : (Long) instead;
    } else if (array instanceof int[] ints) {
      ints[at] = instead == null ? batch.getInt(row) : (Integer) instead;
    } else if (array instanceof float[] floats) {
      floats[at] = instead == null ? batch.getFloat(row) : (Float) instead;
    } else {
      ((boolean[]) array)[at] = instead == null ? batch.getBoolean(row) : (Boolean) instead;
    }
  }

  private ArrowException located(ConversionException error, int row) {
    return column == null ? error : error.at(ErrorPlace.ofColumn(column).withRow(row));
  }
}
