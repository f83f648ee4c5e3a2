package dev.sagitta.build.internal.append;

import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.build.internal.input.Containers;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.table.Column;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.mapping.Mapped;
import dev.sagitta.table.internal.mapping.Shape;
import dev.sagitta.type.Field;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Appends the rows of one column. It starts a new batch whenever one is full, and removes every
 * trace of a row that is refused.
 */
public final class ColumnAppender {
  static final int CHUNK_ROWS = 1024;

  /** Each member is read from all objects of a chunk in turn, so they must stay in the cache. */
  private static final int OBJECT_CHUNK_ROWS = 256;

  private static final int MASKED_CHUNK_ROWS = 64 * Bitmap.WORD_BITS;

  private final BuildContext context;
  private final Appender root;
  private final int maxBatchRows;

  // These are the batches that are finished, but have not been handed out yet.
  private final List<BaseBatch> finished = new ArrayList<>();
  private long finishedRows;
  private long finishedBytes;

  private long flushedRows;

  /** Whether finishing a batch failed halfway, which leaves some children emptied. */
  private boolean isTorn;

  /** Creates an empty column. Columns with the same context can share dictionaries. */
  public ColumnAppender(Field field, BuildContext context) {
    this.context = context;
    this.root = context.newAppender(field, field.name());
    this.maxBatchRows = context.settings.maxBatchRows;
  }

  /** Appends a value or a null. */
  public void append(@Nullable Object value) {
    if (root.length == maxBatchRows) {
      startBatch();
    }
    while (!tryAppend(value)) {
      startBatch();
    }
  }

  /** Appends a value, or returns false if it needs a new batch. */
  private boolean tryAppend(@Nullable Object value) {
    int rows = root.length;
    int checkpoint = context.checkpoint();
    context.batchWasFull = false;
    try {
      root.append(value);
      return true;
    } catch (ArrowException e) {
      if (context.batchWasFull && rows > 0) {
        return false;
      }
      throw inNextRow(e);
    } catch (OutOfMemoryError e) {
      throw BuildErrors.exhausted(e);
    } finally {
      if (root.length == rows) {
        context.rollBack(root, rows, checkpoint);
      }
    }
  }

  /** Names this column, and the row that would be appended next, in an error. */
  public ArrowException inNextRow(ArrowException error) {
    return BuildErrors.inRow(root.located(error), flushedRows + length());
  }

  /** Appends each value, iterating once. */
  public void appendAll(Iterable<?> values) {
    try {
      appendEach(values);
    } catch (OutOfMemoryError e) {
      throw BuildErrors.exhausted(e);
    }
  }

  /** Appends values of one shape, iterating once. */
  public void appendAll(Iterable<?> values, Shape shape) {
    try {
      if (values instanceof List<?> list && Containers.holdsItsElements(list)) {
        appendChunks(list, shape);
      } else {
        for (Object value : values) {
          append(shape.wrap(value));
        }
      }
    } catch (OutOfMemoryError e) {
      throw BuildErrors.exhausted(e);
    }
  }

  private void appendChunks(List<?> values, Shape shape) {
    for (int from = 0, count; from < values.size(); from += count) {
      if (root.length == maxBatchRows) {
        startBatch();
      }
      int left = Math.min(values.size() - from, maxBatchRows - root.length);
      if (root instanceof StructAppender rows) {
        rows.expectedRows = left;
      }
      count = Math.min(left, OBJECT_CHUNK_ROWS);
      Object[] chunk = values.subList(from, from + count).toArray();
      if (!tryAppendChunk(chunk, shape)) {
        for (Object value : chunk) {
          append(shape.wrap(value));
        }
      }
    }
  }

  /** Appends all values of a chunk, or none. */
  private boolean tryAppendChunk(Object[] chunk, Shape shape) {
    int rows = root.length;
    int checkpoint = context.checkpoint();
    boolean isWhole = false;
    try {
      ObjectChunks.append(shape, root, chunk, 0, chunk.length);
      isWhole = true;
    } catch (RuntimeException e) {
      // Row by row the same error comes with its place, or a full batch is ended.
      return false;
    } finally {
      if (!isWhole) {
        context.rollBack(root, rows, checkpoint);
      }
    }
    return true;
  }

  private void appendEach(Iterable<?> values) {
    Shape shape = values instanceof List<?> list ? shapeOfAll(list) : null;
    if (shape != null) {
      appendAll(values, shape);
      return;
    } else if (values instanceof List<?> list && Containers.holdsItsElements(list)) {
      // The list is copied in chunks, because one huge array is costly for the garbage collector.
      int left = list.size();
      while (left > 0) {
        int from = list.size() - left;
        left = Math.max(left - CHUNK_ROWS, 0);
        appendElements(list.subList(from, list.size() - left).toArray(), null, left);
      }
      return;
    }
    for (Object value : values) {
      append(value);
    }
  }

  /** Returns the shape of a list's objects, if they are all of one class that has members. */
  private @Nullable Shape shapeOfAll(List<?> values) {
    Object first = Containers.holdsItsElements(values) && !values.isEmpty() ? values.get(0) : null;
    if (first == null
        || !(root instanceof StructAppender && root.storesDirectly())
        || !(context.shapes.wrap(first) instanceof Mapped mapped)) {
      return null;
    }
    for (Object value : values) {
      if (value != null && value.getClass() != first.getClass()) {
        return null;
      }
    }
    return mapped.shape;
  }

  /**
   * Appends the elements of an array, with a null wherever {@code valid} is false. Without a mask,
   * an {@code Iterable} is taken too.
   */
  public void appendArray(Object array, boolean @Nullable [] valid) {
    if (valid == null && array instanceof Iterable<?> values) {
      appendAll(values);
      return;
    }
    try {
      appendElements(array, valid, 0);
    } catch (OutOfMemoryError e) {
      throw BuildErrors.exhausted(e);
    }
  }

  /**
   * Appends an array's elements, and reserves room for the rows that the caller will append next.
   */
  void appendElements(Object array, boolean @Nullable [] valid, int rowsToFollow) {
    int count = Containers.checkedLength(array, valid);
    // A mask can be applied in bulk only to primitives. Objects are masked row by row.
    boolean bulk = valid == null || (root.field.nullable() && !(array instanceof Object[]));
    int at = 0;
    while (at < count) {
      if (root.length == maxBatchRows) {
        startBatch();
      }
      if (root.length == 0) {
        root.reserveBatch(array, at, Math.min(count - at + rowsToFollow, maxBatchRows));
      }
      // Rows are masked a chunk at a time, while their copies are still in the cache.
      int chunk = valid == null ? count - at : Math.min(count - at, MASKED_CHUNK_ROWS);
      int end = at + Math.min(chunk, maxBatchRows - root.length);
      at += bulk ? root.appendInBulk(array, valid, at, end) : 0;
      if (at < end) {
        append(valid == null || valid[at] ? Containers.element(array, at) : null);
        at++;
      }
    }
  }

  /** Returns the number of rows that have not been handed out yet. */
  public long length() {
    return finishedRows + root.length;
  }

  /** Returns about how many bytes those rows take when written, new dictionary values included. */
  public long sizeInBytes() {
    return finishedBytes + root.sizeInBytes();
  }

  /** Hands out the rows so far, which must fit one batch. */
  public BaseBatch flush() {
    int batches = finished.size() + Math.min(root.length, 1);
    if (batches > 1) {
      throw new LimitExceededException(
          "the rows fill " + batches + " batches; call build() to get them all, or flush sooner");
    } else if (batches == 0) {
      startBatch();
    }
    return BaseBatch.of(build().batches().get(0));
  }

  /** Hands out the rows so far, in any number of batches. */
  public Column build() {
    if (root.length > 0 || isTorn) {
      startBatch();
    }
    Column column = Column.of(root.field, finished);
    finished.clear();
    flushedRows += finishedRows;
    finishedRows = 0;
    finishedBytes = 0;
    return column;
  }

  private void startBatch() {
    if (isTorn) {
      throw new IllegalStateException("the builder lost rows when the heap ran out");
    }
    isTorn = true;
    finishedRows += root.length;
    finishedBytes += root.sizeInBytes();
    try {
      finished.add(root.finish());
    } catch (OutOfMemoryError e) {
      throw BuildErrors.exhausted(e);
    }
    isTorn = false;
    context.commit();
  }
}
