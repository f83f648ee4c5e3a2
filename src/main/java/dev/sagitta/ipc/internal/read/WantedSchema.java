package dev.sagitta.ipc.internal.read;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ErrorPlace;
import dev.sagitta.table.Extension;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.cast.SchemaCast;
import dev.sagitta.type.Schema;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;

/**
 * The schema that the caller wants every batch in. It is a class of its own so that a shrinker can
 * drop all casts from a program that never creates one.
 */
public final class WantedSchema {
  final Schema schema;
  private final RoundingMode rounding;

  /** Takes the schema, and how to round the values that are too precise for it. */
  public WantedSchema(Schema schema, RoundingMode rounding) {
    this.schema = requireNonNull(schema);
    this.rounding = requireNonNull(rounding);
  }

  /** Converts the batches of one input schema. Threads may share it. */
  public interface Conversion {
    /** Converts a batch. Errors count their rows from the place of its first. */
    RecordBatch apply(RecordBatch batch, ErrorPlace firstRow);
  }

  /** Returns the conversion from a schema, or throws if its columns cannot be cast. */
  public Conversion from(Schema input, List<Extension> extensions) {
    SchemaCast cast = new SchemaCast(input, schema, rounding, extensions);
    return (batch, firstRow) -> {
      BaseBatch[] columns = new BaseBatch[batch.numCols()];
      for (int i = 0; i < columns.length; i++) {
        columns[i] = BaseBatch.of(batch.column(i));
      }
      List<BaseBatch> converted = Arrays.asList(cast.apply(columns, batch.numRows(), firstRow));
      return RecordBatch.of(schema, batch.numRows(), converted).withMetadata(batch.metadata());
    };
  }
}
