package dev.sagitta.build.internal.mapping;

import dev.sagitta.build.BuildOptions;
import dev.sagitta.build.internal.append.BuildContext;
import dev.sagitta.build.internal.append.BuildSettings;
import dev.sagitta.build.internal.append.ColumnAppender;
import dev.sagitta.build.internal.infer.Inference;
import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.build.internal.input.Containers;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.mapping.RowShape;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import java.util.ArrayList;
import java.util.List;

/** Builds tables of objects that have a shape. */
public final class MappedTables {
  private MappedTables() {}

  /**
   * Returns a table with a row for each object.
   *
   * @param fixesScalars whether only what the shape leaves open depends on the values
   */
  public static Table build(
      Iterable<?> objects, RowShape shape, BuildOptions options, boolean fixesScalars) {
    BuildSettings settings = BuildSettings.of(options);
    try {
      Schema schema = fixesScalars ? Inference.fixedSchemaIfAny(shape, settings) : null;
      Iterable<?> rows = objects;
      if (schema == null) {
        List<?> list = Containers.toList(objects);
        schema = Inference.schemaOfObjects(list, shape, settings, fixesScalars);
        rows = list;
      }
      ColumnAppender appender = newAppender(schema, options);
      appender.appendAll(rows, shape.rows);
      return toTable(schema, appender);
    } catch (OutOfMemoryError e) {
      throw BuildErrors.exhausted(e);
    }
  }

  /** Returns an appender of the rows of a schema. */
  public static ColumnAppender newAppender(Schema schema, BuildOptions options) {
    return new ColumnAppender(
        new Field("", new StructType(schema.fields())).withNullable(false),
        new BuildContext(BuildSettings.of(options)));
  }

  /** Hands out the rows that such an appender has. */
  public static Table toTable(Schema schema, ColumnAppender rows) {
    List<RecordBatch> batches = new ArrayList<>();
    for (Batch batch : rows.build().batches()) {
      batches.add(RecordBatch.of(schema, batch.length(), batch.children()));
    }
    return Table.of(schema, batches);
  }
}
