package dev.sagitta.build.internal.mapping;

import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.Batch;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.NullBatches;
import dev.sagitta.table.internal.mapping.RowShape;
import dev.sagitta.table.internal.mapping.ValueReader;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Reads the rows of record batches as objects. An instance is for one thread. */
public final class ObjectReader<T> {
  private static final int BLOCK_ROWS = 1024;

  private final ValueReader reader;
  private final StructType rows;
  private long rowsRead;

  /** Prepares to read batches of a schema, and throws if that lacks a column. */
  public ObjectReader(RowShape shape, Schema schema) {
    this.reader = shape.rows.newReader("");
    this.rows = new StructType(schema.fields());
    reader.check(NullBatches.of(rows, 0));
  }

  /** Returns an object for each row of some batches, which have this many rows in all. */
  public List<T> read(List<RecordBatch> batches, long count) {
    try {
      List<T> objects = new ArrayList<>(Heap.arrayLength(count, Integer.BYTES));
      for (RecordBatch batch : batches) {
        bind(batch);
        for (int first = 0, size; first < batch.numRows(); first += size) {
          size = Math.min(batch.numRows() - first, BLOCK_ROWS);
          // Adding a block at once spares the garbage collector a note for each object.
          objects.addAll(readBlock(first, size));
        }
      }
      return objects;
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the objects of " + count + " rows", e);
    }
  }

  @SuppressWarnings("unchecked") // The shape makes objects of the class that was asked for.
  private List<T> readBlock(int first, int size) {
    @Nullable Object[] block = new Object[size];
    int i = 0;
    try {
      for (; i < size; i++) {
        block[i] = reader.read(first + i);
      }
    } catch (ConversionException e) {
      throw BuildErrors.inRow(e, rowsRead + i);
    }
    rowsRead += size;
    return (List<T>) Arrays.asList(block);
  }

  /** Returns the objects of the batches that a source has left, a block at a time. */
  public Stream<T> stream(BatchSource<?> source) {
    Spliterator<T> objects =
        new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, Spliterator.ORDERED) {
          private @Nullable RecordBatch batch;
          private int row;
          private Iterator<T> block = Collections.emptyIterator();

          @Override
          public boolean tryAdvance(Consumer<? super T> action) {
            while (!block.hasNext()) {
              if (batch == null || row == batch.numRows()) {
                batch = next(source);
                row = 0;
                if (batch == null) {
                  return false;
                }
                bind(batch);
              }
              int size = Math.min(batch.numRows() - row, BLOCK_ROWS);
              block = readBlock(row, size).iterator();
              row += size;
            }
            action.accept(block.next());
            return true;
          }
        };
    return StreamSupport.stream(objects, false);
  }

  private static @Nullable RecordBatch next(BatchSource<?> source) {
    try {
      return source.read();
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw e instanceof IOException failure
          ? new UncheckedIOException(failure)
          : new IllegalStateException("the source failed: " + e, e);
    }
  }

  private void bind(RecordBatch batch) {
    Batch[] columns = new Batch[batch.numCols()];
    Arrays.setAll(columns, batch::column);
    reader.bind(Batches.of(rows, batch.numRows(), 0, Bytes.EMPTY, new Bytes[0], columns));
  }
}
