package dev.sagitta.table;

import dev.sagitta.type.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Gives record batches of one schema, one at a time. Every reader of batches is one, and writers
 * take any.
 *
 * @param <X> what reading may throw, such as an {@code IOException} or an {@code SQLException}
 */
public interface BatchSource<X extends Exception> {
  /** Returns the schema of the batches. */
  Schema schema();

  /** Returns the next batch, or null after the last. */
  @Nullable RecordBatch read() throws X;
}
