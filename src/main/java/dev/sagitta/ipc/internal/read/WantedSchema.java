package dev.sagitta.ipc.internal.read;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ErrorPlace;
import dev.sagitta.table.Extension;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.cast.Inheritance;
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
    /** Returns the wanted schema, without the metadata that is false for this input. */
    Schema schema();

    /** Converts a batch. Errors count their rows from the place of its first. */
    RecordBatch apply(RecordBatch batch, ErrorPlace firstRow);
  }

  /**
   * Returns the conversion from the chosen columns of an input, or throws if they cannot be cast.
   */
  public Conversion from(Schema whole, Schema chosen, List<Extension> extensions) {
    Schema result = Inheritance.none(whole, schema, extensions);
    SchemaCast cast = new SchemaCast(chosen, result, rounding, extensions);
    return new Conversion() {
      @Override
      public Schema schema() {
        return result;
      }

      @Override
      public RecordBatch apply(RecordBatch batch, ErrorPlace firstRow) {
        BaseBatch[] columns = new BaseBatch[batch.numCols()];
        for (int i = 0; i < columns.length; i++) {
          columns[i] = BaseBatch.of(batch.column(i));
        }
        List<BaseBatch> converted = Arrays.asList(cast.apply(columns, batch.numRows(), firstRow));
        return RecordBatch.of(result, batch.numRows(), converted).withMetadata(batch.metadata());
      }
    };
  }

  /** Joins the tables of several streams, whose conversions may have kept different metadata. */
  public Table join(List<Table> streams) {
    return Table.concatAll(streams);
  }
}
