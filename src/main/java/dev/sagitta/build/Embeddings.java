package dev.sagitta.build;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.ListType;
import dev.sagitta.type.Types;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Converts between columns of vectors and the {@code float} arrays that models take and give. Null
 * rows keep their place.
 *
 * <p>A column to read may be of any list layout, or a tensor. Its items are read as {@link
 * Batch#getFloat} reads them, so {@linkplain Column#cast(DataType, RoundingMode) cast} those that
 * need rounding first.
 */
public final class Embeddings {
  private Embeddings() {}

  /**
   * Returns a column of fixed-size lists of float32, with a copy of each {@code size} values in a
   * row.
   *
   * @throws IllegalArgumentException unless the array holds a whole number of vectors
   */
  public static Column fromFlatArray(float[] values, int size) {
    return fromFlatArray(values, size, null);
  }

  /**
   * Does what {@link #fromFlatArray(float[], int)} does, with a null wherever {@code valid} is
   * false. The array has room for those rows too.
   *
   * @throws IllegalArgumentException unless the array holds a whole number of vectors
   * @throws SchemaException unless {@code valid} has an element for each vector
   */
  public static Column fromFlatArray(float[] values, int size, boolean @Nullable [] valid) {
    if (size < 1 || values.length % size != 0) {
      throw new IllegalArgumentException(
          "expected a whole number of vectors of "
              + size
              + " floats, found "
              + values.length
              + " floats");
    }
    int rows = values.length / size;
    if (valid != null && valid.length != rows) {
      throw new SchemaException(
          "expected a validity mask of " + rows + " rows, found " + valid.length);
    }
    ColumnBuilder column = builder(size);
    float[] vector = new float[size];
    for (int row = 0; row < rows; row++) {
      System.arraycopy(values, row * size, vector, 0, size);
      column.append(valid == null || valid[row] ? vector : null);
    }
    return column.build();
  }

  /**
   * Returns a column of fixed-size lists of float32, with a copy of each vector or a null.
   *
   * @throws ConversionException if a vector does not have {@code size} values
   */
  public static Column fromArrays(float[] @Nullable [] vectors, int size) {
    return builder(size).appendArray(vectors).build();
  }

  private static ColumnBuilder builder(int size) {
    Field field = new Field("", Types.fixedSizeList(Types.float32(), size));
    return new ColumnBuilder(field, BuildOptions.defaults());
  }

  /**
   * Returns a copy of each vector, or null for a null row.
   *
   * @throws ConversionException if a row is not a list, or an item is null or not a {@code float}
   */
  public static float[] @Nullable [] toArrays(Column column) {
    return column.storage().toList(float[].class).toArray(new float[0][]);
  }

  /**
   * Returns all vectors one after another. A null row or item gives {@code fill} for each value.
   *
   * @throws ConversionException if the vectors differ in size, or an item is not a {@code float}
   * @throws LimitExceededException if the values do not fit in one array
   */
  public static float[] toFlatArray(Column column, float fill) {
    Column lists = column.storage();
    int size = sizeOfVectors(lists);
    float[] flat = new float[Heap.arrayLength(lists.length() * size, Float.BYTES)];
    for (int row = 0; row < lists.length(); row++) {
      try {
        Batch items = lists.get(row, Batch.class);
        if (items == null) {
          Arrays.fill(flat, row * size, (row + 1) * size, fill);
        } else if (items.length() == size) {
          System.arraycopy(items.toFloatArray(fill), 0, flat, row * size, size);
        } else {
          throw new ConversionException(
              "expected " + size + " values like the first vector, found " + items.length());
        }
      } catch (ConversionException e) {
        throw e.at(ErrorPlace.ofColumn(column.name()).withRow(row));
      }
    }
    return flat;
  }

  private static int sizeOfVectors(Column lists) {
    DataType type = lists.type().decoded();
    if (type instanceof FixedSizeListType fixed) {
      return fixed.size();
    } else if (!(type instanceof ListType)) {
      throw new ConversionException("expected lists of floats, found " + type)
          .at(ErrorPlace.ofColumn(lists.name()));
    }
    for (long row = 0; row < lists.length(); row++) {
      Batch items = lists.get(row, Batch.class);
      if (items != null) {
        return items.length();
      }
    }
    return 0;
  }
}
