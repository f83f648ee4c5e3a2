package dev.sagitta.table;

import dev.sagitta.type.Schema;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Gives record batches of one schema, one at a time. Every reader of batches is one, and writers
 * take any.
 *
 * @param <X> what reading may throw, such as an {@code IOException} or an {@code SQLException}
 */
public interface BatchSource<X extends Exception> {
  /** Returns a source that gives each batch of a table once. */
  static BatchSource<RuntimeException> of(Table table) {
    Iterator<RecordBatch> batches = table.batches().iterator();
    return new BatchSource<>() {
      @Override
      public Schema schema() {
        return table.schema();
      }

      @Override
      public @Nullable RecordBatch read() {
        return batches.hasNext() ? batches.next() : null;
      }
    };
  }

  /** Returns the schema of the batches. */
  Schema schema();

  /** Returns the next batch, or null after the last of a stream. */
  @Nullable RecordBatch read() throws X;

  /**
   * Moves on to the stream that follows, and tells whether there is one. Most sources have only
   * one, but IPC input may hold several. Writers go through all, and refuse one with other fields.
   */
  default boolean nextStream() throws X {
    return false;
  }
}
