package dev.sagitta.build;

import dev.sagitta.build.internal.append.BuildContext;
import dev.sagitta.build.internal.append.BuildSettings;
import dev.sagitta.build.internal.append.ChunkedAppender;
import dev.sagitta.build.internal.append.ColumnAppender;
import dev.sagitta.build.internal.infer.InferredColumns;
import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import kotlin.internal.LowPriorityInOverloadResolution;
import org.jspecify.annotations.Nullable;

/**
 * Builds a table column by column, in order. Each column's values are copied as it is added.
 *
 * <pre>{@code
 * Table table = tableBuilder()
 *     .column("id", new long[] {1, 2, 3})
 *     .column("city", List.of("Oslo", "Lima", "Oslo"), dictionary(utf8()))
 *     .build();
 * }</pre>
 *
 * <p>A name that is already taken is refused with a {@link SchemaException}. Fields with the same
 * {@linkplain Field#withDictionaryId dictionary id} share a dictionary.
 */
public final class TableBuilder {
  private final BuildContext context;
  private final List<Column> columns = new ArrayList<>();
  private final Set<String> names = new HashSet<>();

  /** Creates a builder with no columns. */
  public TableBuilder(BuildOptions options) {
    context = new BuildContext(BuildSettings.of(options));
  }

  /**
   * Adds a column of the elements of an array or an {@code Iterable}, with the type that the
   * options give for its name or else an inferred one. A {@link Column} keeps its type and is not
   * copied.
   *
   * @throws ConversionException if the values have no common type, or do not fit the given one
   * @throws IllegalArgumentException if the values are neither an array nor an {@code Iterable}
   */
  public TableBuilder column(String name, Object values) {
    Field field = context.settings.fields.get(name);
    return field == null
        ? add(InferredColumns.build(name, values, null, context))
        : column(field, values);
  }

  /**
   * Adds a column of this type from an array or an {@code Iterable}.
   *
   * @throws ConversionException if the type cannot hold a value exactly
   * @throws IllegalArgumentException if the values are neither an array nor an {@code Iterable}
   */
  // DataType has one abstract method, so Kotlin would take the lambda of column(name, objects) { }
  // for a DataType. This annotation makes it try the overload with a getter first. Only compilers
  // read it, so Kotlin is not needed at run time.
  @LowPriorityInOverloadResolution
  public TableBuilder column(String name, Object values, DataType type) {
    return column(new Field(name, type), values);
  }

  /**
   * Adds a column with this field from an array or an {@code Iterable}.
   *
   * @throws ConversionException if the type cannot hold a value exactly
   * @throws IllegalArgumentException if the values are neither an array nor an {@code Iterable}
   */
  public TableBuilder column(Field field, Object values) {
    ColumnAppender appender = new ColumnAppender(field, context);
    appender.appendArray(values, null);
    return add(appender.build());
  }

  /**
   * Adds a column of what a getter gives for each object. It needs no reflection.
   *
   * @throws ConversionException if the values have no common type, or do not fit the given one
   */
  public <T extends @Nullable Object> TableBuilder column(
      String name, Iterable<T> objects, Function<? super T, ?> getter) {
    Field field = context.settings.fields.get(name);
    if (field != null) {
      return column(field, objects, getter);
    }
    try {
      return add(InferredColumns.compute(name, objects, getter, context));
    } catch (OutOfMemoryError e) {
      throw BuildErrors.exhausted(e);
    }
  }

  /**
   * Adds a column with this field of what a getter gives for each object.
   *
   * @throws ConversionException if the type cannot hold a value exactly
   */
  public <T extends @Nullable Object> TableBuilder column(
      Field field, Iterable<T> objects, Function<? super T, ?> getter) {
    try {
      return add(build(field, objects, getter));
    } catch (OutOfMemoryError e) {
      throw BuildErrors.exhausted(e);
    }
  }

  private <T extends @Nullable Object> Column build(
      Field field, Iterable<T> objects, Function<? super T, ?> getter) {
    ColumnAppender appender = new ColumnAppender(field, context);
    ChunkedAppender chunks = new ChunkedAppender(appender, objects);
    try {
      for (T object : objects) {
        chunks.append(getter.apply(object));
      }
    } finally {
      chunks.flush(); // If the getter has failed, the refusal of an earlier row comes first.
    }
    return appender.build();
  }

  /**
   * Adds a column for each entry, in the map's order, as {@link #column(String, Object)} does.
   *
   * @throws ConversionException if the values have no common type, or do not fit the given one
   * @throws IllegalArgumentException if the values are neither an array nor an {@code Iterable}
   */
  public TableBuilder columns(Map<String, ?> valuesByName) {
    for (Map.Entry<String, ?> entry : valuesByName.entrySet()) {
      column(entry.getKey(), entry.getValue());
    }
    return this;
  }

  private TableBuilder add(Column column) {
    if (!names.add(column.name())) {
      throw new SchemaException("the table would have two columns named \"" + column.name() + "\"")
          .advise("use Table.of(columns) if that is meant");
    }
    columns.add(column);
    return this;
  }

  /**
   * Returns the table.
   *
   * @throws SchemaException if the columns differ in length, or the options give a type for a
   *     column that is not there
   */
  public Table build() {
    Table table = Table.of(columns);
    for (String name : context.settings.fields.keySet()) {
      table.schema().positionOf(name); // This throws if there is no such column.
    }
    return table;
  }
}
