package dev.sagitta.table.internal.cast;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.type.DataType;

/**
 * Turns arrays of one type into arrays of another. Threads may share an instance.
 *
 * <p>A cast does not throw for a value that it cannot convert, because that value may be one that
 * no row leads to: an unused value of a dictionary, or garbage beneath a parent's null. It reports
 * the row, and leaves an arbitrary value in it.
 */
@FunctionalInterface
interface Cast {
  /** Changes nothing. */
  Cast IDENTITY = (source, refusals) -> source;

  /** Returns an array of as many rows, and reports each row that has no value in the new type. */
  BaseBatch apply(BaseBatch source, Refusals refusals);

  /** Returns the cast that gives the result of this one to another. */
  default Cast then(Cast next) {
    return (source, refusals) -> next.apply(apply(source, refusals), refusals);
  }

  /**
   * Does what {@link #apply} does for an array that may have invalid data beneath its nulls. Such
   * data is rare, so it is only looked for once it has caused an error.
   */
  default BaseBatch applyToUncleaned(BaseBatch source, Refusals refusals) {
    try {
      return apply(source, refusals);
    } catch (MalformedDataException original) {
      try {
        return apply(source.copy(), refusals);
      } catch (MalformedDataException again) {
        throw original; // Only the original array knows the batch that it came in.
      }
    }
  }

  /** Returns an array with the length and the nulls of another. */
  static BaseBatch withNullsOf(
      BaseBatch source, DataType type, Bytes[] data, BaseBatch... children) {
    Bitmap validity = source.validity();
    return validity == null
        ? Batches.of(type, source.length(), 0, Bytes.EMPTY, data, children)
        : Batches.of(type, source.length(), -1, validity.packed(), data, children);
  }
}
