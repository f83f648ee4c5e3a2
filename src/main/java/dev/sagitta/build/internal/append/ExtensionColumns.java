package dev.sagitta.build.internal.append;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Column;
import dev.sagitta.table.Extension;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.Cell;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.internal.Fields;
import java.util.ArrayList;
import java.util.List;

/** Makes columns of the extension types that a caller must ask for. */
public final class ExtensionColumns {
  private ExtensionColumns() {}

  /** Returns a column of values that a field takes, directly or through one of these extensions. */
  public static Column build(Field field, Iterable<?> values, List<Extension> extensions) {
    BuildSettings settings = new BuildSettings();
    settings.extensions = extensions;
    ColumnAppender column = new ColumnAppender(field, new BuildContext(settings));
    column.appendAll(values);
    return column.build();
  }

  /**
   * Stores one value by itself. A mapping that reads values in place needs this for a caller that
   * has only what {@code get} gives on the storage type.
   */
  public static Cell cellOf(DataType type, Object stored) {
    Column column = build(new Field("", type), List.of(stored), List.of());
    return requireNonNull(Cell.of(column.batches().get(0), 0));
  }

  /**
   * Returns a column's stored values under a field, with the Java values of an extension.
   *
   * @param expected what the extension takes, for the error if it does not take the field
   */
  public static Column decode(Column column, Field field, Extension extension, String expected) {
    Extension.Mapping mapping = extension.bind(field);
    if (mapping == null) {
      throw new SchemaException(
              "expected " + expected + ", found " + Fields.typeText(column.field()))
          .at(ErrorPlace.ofColumn(column.name()));
    }
    List<BaseBatch> batches = new ArrayList<>();
    for (BaseBatch batch : BaseBatch.arrayOf(column.batches())) {
      batches.add(Batches.mapped(batch.storage(), mapping));
    }
    return Column.of(field, batches);
  }
}
