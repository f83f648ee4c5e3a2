package dev.sagitta.cdata;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Record batches that a native producer makes one at a time. It must be closed. Only Sagitta
 * implements this interface, which may gain methods.
 *
 * <p>{@link #read()} and iteration copy nothing, so a batch, with each row, list and buffer taken
 * from it, is valid only until the next one is asked for or the stream is closed. Reading it later
 * throws {@link IllegalStateException}. Strings, numbers and arrays taken from it stay valid. The
 * batches of {@code DuckDb.batches} are copies, and so never expire.
 */
@SuppressWarnings("exports") // Callers can do without the nullness annotations.
public interface BatchStream
    extends BatchSource<RuntimeException>, Iterable<RecordBatch>, AutoCloseable {
  /** Returns the fields of every batch. */
  @Override
  Schema schema();

  /**
   * Releases the previous batch and returns the next, or null after the last.
   *
   * @throws ProducerException if the producer fails
   * @throws ArrowException if the batch is malformed or too large
   * @throws IllegalStateException if the stream is closed
   */
  @Override
  @Nullable RecordBatch read();

  /**
   * Does what {@link #read()} does, but returns a copy on the heap, which stays valid.
   *
   * @throws ProducerException if the producer fails
   * @throws ArrowException if the batch is malformed, or too large for the heap
   * @throws IllegalStateException if the stream is closed
   */
  @Nullable RecordBatch readCopy();

  /**
   * Copies the remaining batches into a table, which stays valid.
   *
   * @throws ProducerException if the producer fails
   * @throws ArrowException if a batch is malformed, or too large for the heap
   * @throws IllegalStateException if the stream is closed
   */
  default Table readTable() {
    List<RecordBatch> batches = new ArrayList<>();
    for (RecordBatch batch = readCopy(); batch != null; batch = readCopy()) {
      batches.add(batch);
    }
    return Table.of(schema(), batches);
  }

  /**
   * Iterates over the remaining batches. The iterator's {@code hasNext} calls {@link #read()}, so
   * it releases the previous batch and throws what that method throws.
   */
  @Override
  default Iterator<RecordBatch> iterator() {
    return new Iterator<>() {
      private @Nullable RecordBatch upcoming;

      @Override
      public boolean hasNext() {
        if (upcoming == null) {
          upcoming = read();
        }
        return upcoming != null;
      }

      @Override
      public RecordBatch next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        RecordBatch batch = requireNonNull(upcoming);
        upcoming = null;
        return batch;
      }
    };
  }

  /** Releases the current batch and the producer's stream, unless they are released already. */
  @Override
  void close();
}
