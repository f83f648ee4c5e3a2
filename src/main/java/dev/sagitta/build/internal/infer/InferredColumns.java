package dev.sagitta.build.internal.infer;

import dev.sagitta.build.BuildOptions;
import dev.sagitta.build.internal.append.BuildContext;
import dev.sagitta.build.internal.append.BuildSettings;
import dev.sagitta.build.internal.append.ChunkedAppender;
import dev.sagitta.build.internal.append.ColumnAppender;
import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.build.internal.input.Containers;
import dev.sagitta.build.internal.input.Snapshot;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Column;
import dev.sagitta.table.internal.batch.BaseBatch;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds columns whose type the caller has not given. */
public final class InferredColumns {
  /** The classes that alone decide a type, whose values {@code get} gives back as they were. */
  private static final List<Class<?>> READ_BACK_UNCHANGED =
      List.of(Double.class, Float.class, Long.class, Integer.class, Boolean.class, String.class);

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

  /**
   * Returns a column of what a getter gives for each object. While all values have one class that
   * tells their type, they are appended as they come, because a list of them all would cost more
   * than the column. If another class follows, they are read back into such a list.
   */
  public static <T extends @Nullable Object> Column compute(
      String name, Iterable<T> objects, Function<? super T, ?> getter, BuildContext context) {
    Iterator<T> rest = objects.iterator();
    List<@Nullable Object> values = new ArrayList<>();
    Object first = null;
    while (first == null && rest.hasNext()) {
      first = getter.apply(rest.next());
      values.add(Snapshot.of(first));
    }
    if (first != null
        && READ_BACK_UNCHANGED.contains(first.getClass())
        && !context.settings.compact) {
      ColumnAppender column =
          new ColumnAppender(Inference.fieldOfList(name, values, context.settings), context);
      ChunkedAppender chunks = new ChunkedAppender(column, objects);
      values.forEach(chunks::append);
      Object other = appendWhileOf(first.getClass(), rest, getter, chunks);
      if (other == null) {
        return column.build();
      }
      values = new ArrayList<>(column.build().toList(Object.class));
      values.add(Snapshot.of(other));
    }
    while (rest.hasNext()) {
      values.add(Snapshot.of(getter.apply(rest.next())));
    }
    return build(name, values, null, context);
  }

  /** Returns the first value of another class, or null if there is none. */
  private static <T extends @Nullable Object> @Nullable Object appendWhileOf(
      Class<?> type, Iterator<T> objects, Function<? super T, ?> getter, ChunkedAppender chunks) {
    while (objects.hasNext()) {
      Object value = getter.apply(objects.next());
      if (value != null && value.getClass() != type) {
        chunks.flush();
        return value;
      }
      chunks.append(value);
    }
    chunks.flush();
    return null;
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
