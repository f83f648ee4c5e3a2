package dev.sagitta.build.internal.mapping;

import dev.sagitta.build.BuildOptions;
import dev.sagitta.build.RecordBatchBuilder;
import dev.sagitta.build.internal.append.BuildSettings;
import dev.sagitta.build.internal.infer.Inference;
import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.build.internal.input.Containers;
import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.mapping.RowShape;
import dev.sagitta.table.internal.mapping.ShapeFinder;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns records and maps into a table, and the rows of a table into objects. */
public final class Records {
  private Records() {}

  /** Returns a table of objects whose class reflection takes apart. */
  public static Table fromRecords(Iterable<?> records, Class<?> type, BuildOptions options) {
    return MappedTables.build(records, rowShape(type, options), options, false);
  }

  /** Returns the schema of a class, which depends on no values. */
  public static Schema schemaOf(Class<?> type, BuildOptions options) {
    return Inference.fixedSchema(rowShape(type, options), BuildSettings.of(options));
  }

  private static RowShape rowShape(Class<?> type, BuildOptions options) {
    return new RowShape(BuildSettings.of(options).shapes.ofRows(type));
  }

  /** Returns an object of a class for each row. */
  public static <T> List<T> toRecords(Table table, Class<T> type) {
    return new ObjectReader<T>(new RowShape(ShapeFinder.DEFAULT.ofRows(type)), table.schema())
        .read(table.batches(), table.numRows());
  }

  /**
   * Returns a table with a column for each key of the maps, in the order in which they first
   * appear. A missing key is null, and so is a column that the options name but no map has.
   *
   * @throws ConversionException if a column's values have no common type, or do not fit the given
   *     one
   */
  public static Table fromRows(Iterable<? extends Map<String, ?>> rows, BuildOptions options) {
    try {
      List<?> maps = Containers.toList(rows);
      Schema schema = Inference.schemaOfMaps(maps, BuildSettings.of(options));
      return new RecordBatchBuilder(schema, options).appendRows(maps).build();
    } catch (OutOfMemoryError e) {
      throw BuildErrors.exhausted(e);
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
