package dev.sagitta.build;

import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns rows into a table and back, for the static methods of {@code Arrow}. A row is a map, a Java
 * record or any other object.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know @hidden.
public final class Records {
  private Records() {}

  /**
   * Returns a table with a column for each key of the maps, in the order in which they first
   * appear. A missing key is null, and so is a column that the options name but no map has.
   */
  public static Table fromRows(Iterable<? extends Map<String, ?>> rows, BuildOptions options) {
    List<?> list = JavaValues.toList(rows);
    Inference inference = Inference.ofRows(Row.class, options);
    inference.observeRows(list);
    for (String name : options.fields.keySet()) {
      inference.member(name);
    }
    return build(inference, list, options);
  }

  /** Returns a table with a column for each component of a record class, found by reflection. */
  public static <T> Table fromRecords(
      Iterable<? extends T> records, Class<T> type, BuildOptions options) {
    RecordClass recordClass = classOf(type);
    List<?> list = JavaValues.toList(records);
    Inference inference = Inference.ofRows(type, options);
    for (Field field : options.fields.values()) {
      inference.member(recordClass.componentFor(field.name())).give(field);
    }
    inference.observeRows(list);
    return build(inference, list, options);
  }

  private static Table build(Inference inference, List<?> rows, BuildOptions options) {
    return new RecordBatchBuilder(new Schema(inference.memberFields()), options)
        .appendRows(rows)
        .build();
  }

  /** Returns a record for each row, made by reflection. Columns that it lacks are left out. */
  public static <T> List<T> toRecords(Table table, Class<T> type) {
    classOf(type); // Says first if there is no reflection.
    return new RecordReader(type).readAll(table, type);
  }

  /** Returns what a function makes of each row. It needs no reflection. */
  public static <T extends @Nullable Object> List<T> toObjects(
      Table table, Function<? super Row, ? extends T> mapper) {
    List<T> objects = new ArrayList<>(Heap.arrayLength(table.numRows(), Integer.BYTES));
    for (Row row : table) {
      objects.add(mapper.apply(row));
    }
    return objects;
  }

  /** The one way to reflection, which is loaded only once a record has been met. */
  static RecordClass classOf(Class<?> type) {
    try {
      return RecordClass.of(type);
    } catch (LinkageError e) {
      throw cannotReflect("this runtime cannot list the components of " + type.getName(), e);
    }
  }

  static UnsupportedFeatureException cannotReflect(String problem, @Nullable Throwable cause) {
    return new UnsupportedFeatureException(
        problem
            + "; without reflection, build with tableBuilder().column(name, objects, getter) and"
            + " read with tableToObjects(table, row -> ...)",
        cause);
  }
}
