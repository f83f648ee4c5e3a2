package dev.sagitta.spark.internal.read;

import dev.sagitta.spark.internal.io.Undeclared;
import java.io.Closeable;
import java.io.IOException;
import java.util.NoSuchElementException;
import org.apache.spark.sql.connector.read.PartitionReader;
import scala.collection.AbstractIterator;

/** A reader as the iterator that Spark's older interface takes. Spark closes it with the task. */
public final class ReaderIterator<T> extends AbstractIterator<T> implements Closeable {
  private final PartitionReader<T> reader;
  private boolean hasUnreadValue;
  private boolean isClosed;

  /** Takes over a reader. */
  public ReaderIterator(PartitionReader<T> reader) {
    this.reader = reader;
  }

  @Override
  public boolean hasNext() {
    try {
      if (!hasUnreadValue && !isClosed) {
        hasUnreadValue = reader.next();
        if (!hasUnreadValue) {
          close();
        }
      }
      return hasUnreadValue;
    } catch (IOException e) {
      throw Undeclared.raise(e);
    }
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException("the file has no more rows");
    }
    hasUnreadValue = false;
    return reader.get();
  }

  @Override
  public void close() throws IOException {
    if (!isClosed) {
      isClosed = true;
      reader.close();
    }
  }
}
