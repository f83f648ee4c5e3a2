package dev.sagitta.cdata;

import static java.util.Objects.requireNonNull;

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
 * throws {@link IllegalStateException}. Strings, numbers and arrays taken from it stay valid.
 */
@SuppressWarnings("exports") // Callers can do without the nullness annotations.
public interface BatchStream extends Iterable<RecordBatch>, AutoCloseable {
  /** Returns the fields of every batch. */
  Schema schema();

  /**
   * Releases the previous batch and returns the next, or null after the last.
   *
   * @throws ProducerException if the producer fails
   */
  @Nullable RecordBatch read();

  /** Does what {@link #read()} does, but returns a copy on the heap, which stays valid. */
  @Nullable RecordBatch readCopy();

  /** Copies the remaining batches into a table, which stays valid. */
  default Table readTable() {
    List<RecordBatch> batches = new ArrayList<>();
    for (RecordBatch batch = readCopy(); batch != null; batch = readCopy()) {
      batches.add(batch);
    }
    return Table.of(schema(), batches);
  }

  /** Iterates over the remaining batches. It is {@code hasNext} that releases the previous one. */
  @Override
  default Iterator<RecordBatch> iterator() {
    return new Iterator<>() {
      private @Nullable RecordBatch ahead;

      @Override
      public boolean hasNext() {
        if (ahead == null) {
          ahead = read();
        }
        return ahead != null;
      }

      @Override
      public RecordBatch next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        RecordBatch batch = requireNonNull(ahead);
        ahead = null;
        return batch;
      }
    };
  }

  /** Releases the current batch and the producer's stream, unless that has been done. */
  @Override
  void close();
}
