package dev.sagitta.table.internal.batch;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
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
    int at = 0;
    try {
      @Nullable String[] strings = new String[Heap.arrayLength(length, Integer.BYTES)];
      for (BaseBatch batch : batches) {
        for (int row = 0; row < batch.length(); row++, at++) {
          strings[at] = batch.getString(row);
        }
      }
      return strings;
    } catch (ConversionException e) {
      throw located(e, at);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("an array of " + length + " values", e);
    }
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
    ArrayFiller filler = new ArrayFiller(arrayType, length);
    int at = 0;
    try {
      Object array = filler.newArray(length);
      for (BaseBatch batch : batches) {
        filler.copy(batch, 0, batch.length(), fill, array, at);
        at += batch.length();
      }
      return array;
    } catch (ConversionException e) {
      throw located(e, at + filler.failedRow());
    } catch (OutOfMemoryError e) {
      // Null, run-end and view columns can declare far more than their bytes hold.
      throw Heap.exhausted("an array of " + length + " values", e);
    }
  }

  private ArrowException located(ConversionException error, int row) {
    return column == null ? error : error.at(ErrorPlace.ofColumn(column).withRow(row));
  }
}
