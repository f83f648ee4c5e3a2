package dev.sagitta.spark.internal.read;

import dev.sagitta.spark.internal.io.Undeclared;
import java.io.Closeable;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;
import scala.collection.AbstractIterator;

/** Gives Spark the batches of a reader, or their rows. Spark closes it with the task. */
final class SplitIterator extends AbstractIterator<Object> implements Closeable {
  private final @Nullable UnsafeProjection toSparkRow;
  private @Nullable SplitReader reader;
  private Iterator<?> unread = Collections.emptyIterator();

  /**
   * Takes over a reader, or null for a file that is skipped.
   *
   * @param rowSchema the schema of the rows to give, or null to give batches
   */
  SplitIterator(@Nullable SplitReader reader, @Nullable StructType rowSchema) {
    this.reader = reader;
    this.toSparkRow = rowSchema == null ? null : UnsafeProjection.create(rowSchema);
  }

  @Override
  public boolean hasNext() {
    try {
      while (!unread.hasNext() && reader != null) {
        ColumnarBatch batch = reader.read();
        if (batch == null) {
          close();
        } else {
          unread = toSparkRow == null ? List.of(batch).iterator() : batch.rowIterator();
        }
      }
      return unread.hasNext();
    } catch (IOException e) {
      throw Undeclared.raise(e);
    }
  }

  @Override
  public Object next() {
    if (!hasNext()) {
      throw new NoSuchElementException("the file has no more rows");
    }
    return toSparkRow == null ? unread.next() : toSparkRow.apply((InternalRow) unread.next());
  }

  @Override
  public void close() throws IOException {
    SplitReader open = reader;
    reader = null;
    if (open != null) {
      open.close();
    }
  }
}
