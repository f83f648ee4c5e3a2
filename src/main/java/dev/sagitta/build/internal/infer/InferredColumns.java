package dev.sagitta.build.internal.infer;

import dev.sagitta.build.BuildOptions;
import dev.sagitta.build.internal.append.BuildContext;
import dev.sagitta.build.internal.append.BuildSettings;
import dev.sagitta.build.internal.append.ColumnAppender;
import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.build.internal.input.Containers;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Column;
import dev.sagitta.table.internal.batch.BaseBatch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds columns whose type the caller has not given. */
public final class InferredColumns {
  private InferredColumns() {}

  /** Does what {@link #build} does for a column that is not part of a table. */
  public static Column buildAlone(Object values, boolean @Nullable [] valid, BuildOptions options) {
    BuildSettings settings = BuildSettings.of(options);
    if (!settings.fields.isEmpty()) {
      throw new SchemaException(
          "the options give types to the columns "
              + settings.fields.keySet()
              + " of a table; for a single column, pass its type in place of the options");
    }
    return build("", values, valid, new BuildContext(settings));
  }

  /**
   * Returns a column of the elements of an array or an {@code Iterable}. A {@link Column} keeps its
   * type and is not copied.
   *
   * @param valid for an array, false for each row that is null; or null to take all elements
   */
  public static Column build(
      String name, Object values, boolean @Nullable [] valid, BuildContext context) {
    try {
      return inferAndAppend(name, values, valid, context);
    } catch (OutOfMemoryError e) {
      throw BuildErrors.exhausted(e);
    }
  }

  private static Column inferAndAppend(
      String name, Object values, boolean @Nullable [] valid, BuildContext context) {
    BuildSettings settings = context.settings;
    if (values instanceof Column column && valid == null) {
      return split(column.withName(name), settings.maxBatchRows);
    }
    ColumnAppender appender;
    if (values instanceof Iterable<?> iterable && valid == null) {
      List<?> list = Containers.toList(iterable);
      appender = new ColumnAppender(Inference.fieldOfList(name, list, settings), context);
      appender.appendAll(list);
    } else {
      appender = new ColumnAppender(Inference.fieldOfArray(name, values, valid, settings), context);
      appender.appendArray(values, valid);
    }
    return appender.build();
  }

  private static Column split(Column column, int maxRows) {
    List<BaseBatch> parts = new ArrayList<>();
    for (BaseBatch batch : BaseBatch.arrayOf(column.batches())) {
      for (long from = 0; from < batch.length(); from += maxRows) {
        parts.add(batch.part((int) from, (int) Math.min(from + maxRows, batch.length())));
      }
    }
    return Column.of(column.field(), parts);
  }
}
