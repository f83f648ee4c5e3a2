package dev.sagitta.flight;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.Cursor;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.Schema;
import io.grpc.Status;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one or more endpoints, in their order, with only a few batches in memory. A batch
 * stays valid after the next is read. After a failure, every later read throws the same.
 *
 * <p>Closing it before its end cancels the call. Another thread than the one that reads may do
 * that.
 */
public final class FlightReader
    implements BatchSource<IOException>, Iterable<RecordBatch>, Closeable {
  /** Starts the stream of one endpoint. */
  interface Opening {
    Incoming open() throws IOException;
  }

  private final Iterator<Opening> rest;
  private final Schema schema;
  private final Queue<FlightMessage> beforeSchema = new ArrayDeque<>();
  private volatile @Nullable Incoming current;
  private volatile boolean isClosed;
  private @Nullable Exception failure;

  /** Reads up to the first schema, which may differ from one that the server has announced. */
  FlightReader(List<Opening> endpoints, Supplier<@Nullable Schema> announced) throws IOException {
    this.rest = endpoints.iterator();
    Schema first = null;
    while (first == null && rest.hasNext()) {
      Incoming stream = rest.next().open();
      current = stream;
      first = stream.awaitSchema();
      for (FlightMessage message = first == null ? stream.next() : null;
          message != null;
          message = stream.next()) {
        beforeSchema.add(message);
      }
    }
    first = first != null ? first : announced.get();
    this.schema = first != null ? first : new Schema(List.of());
  }

  @Override
  public Schema schema() {
    return schema;
  }

  /**
   * Returns the next batch, or null after the last.
   *
   * @throws FlightException if the server or the connection fails, or this is closed
   * @throws InterruptedIOException if the thread is interrupted, which cancels the call
   * @throws ArrowException if the data is malformed or exceeds a limit, or two endpoints have other
   *     fields
   */
  @Override
  public @Nullable RecordBatch read() throws IOException {
    FlightMessage message = readMessage();
    while (message != null && message.batch() == null) {
      message = readMessage();
    }
    return message == null ? null : message.batch();
  }

  /** Does what {@link #read} does, and also gives the application's metadata. */
  public @Nullable FlightMessage readMessage() throws IOException {
    if (failure instanceof IOException earlier) {
      throw earlier;
    } else if (failure != null) {
      throw (RuntimeException) failure;
    }
    try {
      FlightMessage message = beforeSchema.isEmpty() ? next() : beforeSchema.remove();
      RecordBatch batch = message == null ? null : message.batch();
      if (batch != null) {
        schema.requireSameFields(batch.schema());
      }
      return message;
    } catch (IOException | RuntimeException e) {
      failure = e;
      close();
      throw e;
    }
  }

  private @Nullable FlightMessage next() throws IOException {
    for (Incoming stream = current; !isClosed; stream = current) {
      FlightMessage message = stream == null ? null : stream.next();
      if (message != null || !rest.hasNext()) {
        return message;
      }
      requireNonNull(stream).close();
      current = rest.next().open();
    }
    throw new FlightException(Status.Code.CANCELLED, "the reader was closed", null);
  }

  /**
   * Reads all remaining rows into a table, and closes this. It throws what {@link #read} throws.
   */
  public Table readTable() throws IOException {
    try {
      List<RecordBatch> batches = new ArrayList<>();
      for (RecordBatch batch = read(); batch != null; batch = read()) {
        batches.add(batch);
      }
      return Table.of(schema, batches);
    } finally {
      close();
    }
  }

  /** Returns a cursor over the remaining rows, which throws what {@link #iterator} throws. */
  public Cursor cursor() {
    return Cursor.of(schema, iterator());
  }

  /**
   * Iterates over the remaining batches. A failure of the call is an {@link UncheckedIOException}.
   */
  @Override
  public Iterator<RecordBatch> iterator() {
    return Spliterators.iterator(
        new Spliterators.AbstractSpliterator<RecordBatch>(Long.MAX_VALUE, Spliterator.ORDERED) {
          @Override
          public boolean tryAdvance(Consumer<? super RecordBatch> action) {
            try {
              RecordBatch batch = read();
              if (batch != null) {
                action.accept(batch);
              }
              return batch != null;
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        });
  }

  @Override
  public void close() throws IOException {
    isClosed = true;
    Incoming stream = current;
    if (stream != null) {
      stream.close();
    }
  }
}
