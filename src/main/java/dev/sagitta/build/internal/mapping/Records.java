package dev.sagitta.build.internal.mapping;

import dev.sagitta.build.BuildOptions;
import dev.sagitta.build.RecordBatchBuilder;
import dev.sagitta.build.internal.append.BuildSettings;
import dev.sagitta.build.internal.infer.Inference;
import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.build.internal.input.Containers;
import dev.sagitta.build.internal.input.Reflection;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns rows into a table and back, for the static methods of {@code Arrow}. A row is a map, a Java
 * record or any other object.
 */
public final class Records {
  private Records() {}

  /**
   * Returns a table with a column for each key of the maps, in the order in which they first
   * appear. A missing key is null, and so is a column that the options name but no map has.
   *
   * @throws ConversionException if a column's values have no common type, or do not fit the given
   *     one
   */
  public static Table fromRows(Iterable<? extends Map<String, ?>> rows, BuildOptions options) {
    return build(rows, list -> Inference.schemaOfMaps(list, BuildSettings.of(options)), options);
  }

  /**
   * Returns a table with a column for each component of a record class, found by reflection.
   *
   * @throws ConversionException if a column's values have no common type, or do not fit the given
   *     one
   * @throws SchemaException if the options name a column that matches no component
   * @throws UnsupportedFeatureException if the class is not a record, or reflection cannot reach it
   */
  public static <T> Table fromRecords(
      Iterable<? extends T> records, Class<T> type, BuildOptions options) {
    // A lack of reflection is reported before the records are consumed.
    Reflection.recordClass(type);
    BuildSettings settings = BuildSettings.of(options);
    return build(records, list -> Inference.schemaOfRecords(list, type, settings), options);
  }

  /**
   * Returns the one schema of a record class.
   *
   * @throws SchemaException if a component's class does not tell its type
   * @throws UnsupportedFeatureException if the class is not a record, or reflection cannot reach it
   */
  public static Schema schemaOf(Class<?> type, BuildOptions options) {
    return Inference.schemaOfClass(type, BuildSettings.of(options));
  }

  private static Table build(
      Iterable<?> rows, Function<List<?>, Schema> inference, BuildOptions options) {
    try {
      return inferAndAppend(Containers.toList(rows), inference, options);
    } catch (OutOfMemoryError e) {
      throw BuildErrors.exhausted(e);
    }
  }

  private static Table inferAndAppend(
      List<?> rows, Function<List<?>, Schema> inference, BuildOptions options) {
    return new RecordBatchBuilder(inference.apply(rows), options).appendRows(rows).build();
  }

  /**
   * Returns a record for each row, made by reflection. Columns that match no component are ignored.
   *
   * @throws SchemaException if a component matches no column, or more than one
   * @throws ConversionException if a component cannot hold its value exactly, or the constructor
   *     throws
   * @throws UnsupportedFeatureException if the class is not a record, or reflection cannot reach it
   */
  public static <T> List<T> toRecords(Table table, Class<T> type) {
    Reflection.recordClass(type); // A lack of reflection is reported before the reader is loaded.
    try {
      return RecordReader.readAll(table, type);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the records of " + table.numRows() + " rows", e);
    }
  }

  /** Returns what a function makes of each row. It needs no reflection. */
  public static <T extends @Nullable Object> List<T> toObjects(
      Table table, Function<? super Row, ? extends T> mapper) {
    try {
      return mapRows(table, mapper);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the objects of " + table.numRows() + " rows", e);
    }
  }

  private static <T extends @Nullable Object> List<T> mapRows(
      Table table, Function<? super Row, ? extends T> mapper) {
    List<T> objects = new ArrayList<>(Heap.arrayLength(table.numRows(), Integer.BYTES));
    for (Row row : table) {
      objects.add(mapper.apply(row));
    }
    return objects;
  }
}
