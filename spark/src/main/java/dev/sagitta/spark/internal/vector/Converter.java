package dev.sagitta.spark.internal.vector;

import dev.sagitta.table.Batch;
import org.apache.spark.sql.vectorized.ColumnVector;

/**
 * Turns the batches of one field into vectors of one Spark type. It checks every value at once,
 * because Spark cannot say which file a later error came from.
 */
@FunctionalInterface
public interface Converter {
  /**
   * Converts a batch that has been validated.
   *
   * @throws dev.sagitta.error.ConversionException if Spark's type cannot hold a value that is used
   */
  ColumnVector convert(Batch batch, UsedRows used);
}
