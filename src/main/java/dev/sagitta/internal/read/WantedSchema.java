package dev.sagitta.internal.read;

import static java.util.Objects.requireNonNull;

import dev.sagitta.batch.Batches;
import dev.sagitta.batch.extension.Extensions;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.cast.SchemaCast;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Extension;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.math.RoundingMode;
import java.util.ArrayList;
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
    SchemaCast cast =
        new SchemaCast(
            input,
            schema,
            rounding,
            (array, field) ->
                Batches.array(
                    Batches.mapped(Batches.batch(array), Extensions.bind(field, extensions))));
    return (batch, firstRow) -> {
      Array[] columns = new Array[batch.numCols()];
      for (int i = 0; i < columns.length; i++) {
        columns[i] = Batches.array(batch.column(i));
      }
      List<Batch> converted = new ArrayList<>();
      for (Array column : cast.apply(columns, batch.numRows(), Batches.FACTORY, firstRow)) {
        converted.add(Batches.batch(column));
      }
      return RecordBatch.of(schema, batch.numRows(), converted).withMetadata(batch.metadata());
    };
  }
}
