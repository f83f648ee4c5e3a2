package dev.sagitta.build;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.type.Field;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds one column, value by value. Not safe for use by several threads.
 *
 * <p>A value is stored exactly, or refused with an {@link ArrowException} that names its column and
 * row. The builder then holds the rows before that one, and can go on. Values are copied as they
 * are appended. A new batch starts by itself at {@link BuildOptions#withMaxBatchRows}, and before a
 * buffer or a 32-bit offset would overflow.
 */
public final class ColumnBuilder {
  private static final int CHUNK = 1024;
  private static final int MASKED_STRETCH = 64 * GrowingBuffer.WORD_BITS;

  private final BuildContext context;
  private final Appender root;
  private final int maxBatchRows;
  private final Unboxed number = new Unboxed();
  private final List<Batch> full = new ArrayList<>();
  private long fullRows;
  private long fullBytes;
  private long flushedRows;

  /** Creates a builder of a column with this field's name, type, nullability and metadata. */
  public ColumnBuilder(Field field, BuildOptions options) {
    this(field, new BuildContext(options));
  }

  ColumnBuilder(Field field, BuildContext context) {
    this.context = context;
    this.root = context.appender(field, field.name());
    this.maxBatchRows = context.options.maxBatchRows;
  }

  /**
   * Returns a column of the elements of an array or an {@code Iterable}, with an inferred type.
   *
   * @param valid for an array, false for each row that is null; or null to take all elements
   * @hidden
   */
  @SuppressWarnings("InvalidBlockTag") // Error Prone does not know @hidden.
  public static Column infer(Object values, boolean @Nullable [] valid, BuildOptions options) {
    if (!options.fields.isEmpty()) {
      throw new SchemaException(
          "the options give types to the columns "
              + options.fields.keySet()
              + " of a table; for a single column, pass its type in place of the options");
    }
    return infer("", values, valid, new BuildContext(options));
  }

  static Column infer(
      String name, Object values, boolean @Nullable [] valid, BuildContext context) {
    if (values instanceof Column column && valid == null) {
      return split(column.withName(name), context.options.maxBatchRows);
    }
    Inference inference = new Inference(name, context.options);
    if (values instanceof Iterable<?> iterable && valid == null) {
      List<?> list = JavaValues.toList(iterable);
      inference.observeRows(list);
      return new ColumnBuilder(inference.field(), context).appendAll(list).build();
    }
    inference.observeRows(values, valid, checkedLength(values, valid));
    return new ColumnBuilder(inference.field(), context).appendArray(values, valid).build();
  }

  private static Column split(Column column, int maxRows) {
    List<Batch> parts = new ArrayList<>();
    for (Batch batch : column.batches()) {
      for (long from = 0; from < batch.length(); from += maxRows) {
        parts.add(batch.slice((int) from, (int) Math.min(from + maxRows, batch.length())));
      }
    }
    return Column.of(column.field(), parts);
  }

  /** Appends an integer, or the stored count of a date, time, timestamp or duration. */
  public ColumnBuilder append(long value) {
    return append(number.set(value));
  }

  /** Appends an integer, or the stored count of a date or time. */
  public ColumnBuilder append(int value) {
    return append(number.set(value));
  }

  /** Appends a character, which would otherwise widen to a number. */
  public ColumnBuilder append(char value) {
    return append(Character.valueOf(value));
  }

  /** Appends a single-precision number. */
  public ColumnBuilder append(float value) {
    return append(number.set(value));
  }

  /** Appends a double-precision number. */
  public ColumnBuilder append(double value) {
    return append(number.set(value));
  }

  /** Appends true or false. */
  public ColumnBuilder append(boolean value) {
    return append(Boolean.valueOf(value));
  }

  /** Appends a value of any type, nested or not. Null and an empty {@code Optional} are nulls. */
  public ColumnBuilder append(@Nullable Object value) {
    if (root.length == maxBatchRows) {
      startBatch();
    }
    while (!tryAppend(value)) {
      startBatch();
    }
    return this;
  }

  /** Appends a null. */
  public ColumnBuilder appendNull() {
    return append(null);
  }

  /** Returns false if the value needs a new batch. */
  private boolean tryAppend(@Nullable Object value) {
    int rows = root.length;
    int mark = context.mark();
    context.batchWasFull = false;
    try {
      root.append(value);
      return true;
    } catch (ArrowException e) {
      if (context.batchWasFull && rows > 0) {
        return false;
      }
      throw inNextRow(e);
    } finally {
      if (root.length == rows) {
        context.undo(root, rows, mark);
      }
    }
  }

  ArrowException inNextRow(ArrowException error) {
    return Errors.inRow(root.located(error), flushedRows + length());
  }

  /** Appends each value, walking them once. Those before a refused one stay. */
  public ColumnBuilder appendAll(Iterable<?> values) {
    if (values instanceof List<?> list && JavaValues.holdsItsElements(list)) {
      // One array of a long list would cost the collector more than all the rest of the work.
      int left = list.size();
      while (left > 0) {
        int from = list.size() - left;
        left = Math.max(left - CHUNK, 0);
        appendElements(list.subList(from, list.size() - left).toArray(), null, left);
      }
      return this;
    }
    for (Object value : values) {
      append(value);
    }
    return this;
  }

  /**
   * Appends each element of a primitive or object array; in one copy where they have the column's
   * type. Those before a refused one stay. An {@code Iterable} is taken too.
   */
  public ColumnBuilder appendArray(Object array) {
    return appendArray(array, null);
  }

  /** Does what {@link #appendArray(Object)} does, with a null wherever {@code valid} is false. */
  public ColumnBuilder appendArray(Object array, boolean @Nullable [] valid) {
    return valid == null && array instanceof Iterable<?> values
        ? appendAll(values)
        : appendElements(array, valid, 0);
  }

  private ColumnBuilder appendElements(Object array, boolean @Nullable [] valid, int toFollow) {
    int count = checkedLength(array, valid);
    // A mask is applied in bulk to primitives that are copied; the others take it row by row.
    boolean bulk = valid == null || (root.field.nullable() && !(array instanceof Object[]));
    int at = 0;
    while (at < count) {
      if (root.length == maxBatchRows) {
        startBatch();
      }
      if (root.length == 0) {
        root.presize(array, at, Math.min(count - at + toFollow, maxBatchRows));
      }
      // Rows are masked a stretch at a time, while their copies are still in the cache.
      int stretch = valid == null ? count - at : Math.min(count - at, MASKED_STRETCH);
      int end = at + Math.min(stretch, maxBatchRows - root.length);
      at += bulk ? root.appendRun(array, valid, at, end) : 0;
      if (at < end) {
        append(valid == null || valid[at] ? JavaValues.element(array, at) : null);
        at++;
      }
    }
    return this;
  }

  private static int checkedLength(Object array, boolean @Nullable [] valid) {
    int count = JavaValues.length(array);
    if (valid != null && valid.length != count) {
      throw new SchemaException(
          "expected a validity mask of " + count + " rows like the array, found " + valid.length);
    }
    return count;
  }

  /** Returns the number of rows that have not been handed out yet. */
  public long length() {
    return fullRows + root.length;
  }

  /** Returns about how many bytes those rows take when written, new dictionary values included. */
  public long sizeInBytes() {
    return fullBytes + root.sizeInBytes();
  }

  /**
   * Hands out the rows so far as one batch, and carries on. Dictionaries are kept, so that a writer
   * sends only their new values.
   *
   * @throws LimitExceededException if the rows fill several batches; {@link #build} gives those
   */
  public Batch flush() {
    int batches = full.size() + Math.min(root.length, 1);
    if (batches > 1) {
      throw new LimitExceededException(
          "the rows fill " + batches + " batches; call build() to get them all, or flush sooner");
    } else if (batches == 0) {
      startBatch();
    }
    return build().batches().get(0);
  }

  /** Does what {@link #flush} does for rows of any number of batches. */
  public Column build() {
    if (root.length > 0) {
      startBatch();
    }
    Column column = Column.of(root.field, full);
    full.clear();
    flushedRows += fullRows;
    fullRows = 0;
    fullBytes = 0;
    return column;
  }

  private void startBatch() {
    fullRows += root.length;
    fullBytes += root.sizeInBytes();
    full.add(root.finish());
    context.commit();
  }
}
