package dev.sagitta.table.internal.cast;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.Extension;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Expansion;
import dev.sagitta.table.internal.batch.NullBatches;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.type.Types;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.IntConsumer;

/** Casts the columns of record batches from one schema to another. Threads may share it. */
public final class SchemaCast {
  private final int[] positions;
  private final List<Field> fields;
  private final List<Cast> casts;

  /**
   * Prepares a cast. Columns are matched by name, and one that the source lacks is all null.
   *
   * @param extensions the caller's own extension types
   * @throws SchemaException if a column cannot be cast, would be lost, or is missing and not
   *     nullable
   */
  public SchemaCast(Schema from, Schema to, RoundingMode rounding, List<Extension> extensions) {
    fields = to.fields();
    positions = CastPlanner.matchMembers(from.fields(), fields, "");
    casts =
        new CastPlanner(requireNonNull(rounding), extensions)
            .planMembers(from.fields(), fields, positions, "");
  }

  /**
   * Returns the columns of a batch of {@code rows} rows in the new schema.
   *
   * @param firstRow the place of the batch's first row, from which errors count
   */
  public BaseBatch[] apply(BaseBatch[] columns, int rows, ErrorPlace firstRow) {
    Refusals throwing =
        (row, refusal) -> {
          ArrowException error = refusal.get();
          throw error.at(
              firstRow
                  .withColumn(requireNonNull(error.place().column()))
                  .withRow(firstRow.row().orElse(0) + row));
        };
    return apply(columns, rows, throwing);
  }

  /**
   * Does the same, but leaves an arbitrary value in each row that does not fit, and reports its
   * number.
   */
  public BaseBatch[] applyWherePossible(BaseBatch[] columns, int rows, IntConsumer unfit) {
    return apply(columns, rows, (Refusals) (row, refusal) -> unfit.accept(row));
  }

  private BaseBatch[] apply(BaseBatch[] columns, int rows, Refusals refusals) {
    BaseBatch[] results = new BaseBatch[positions.length];
    for (int i = 0; i < results.length; i++) {
      BaseBatch source =
          positions[i] < 0 ? NullBatches.of(Types.nullType(), rows) : columns[positions[i]];
      try {
        if (casts.get(i) != Cast.IDENTITY) {
          Expansion.requireBounded(source);
        }
        BaseBatch result = casts.get(i).applyToUncleaned(source, refusals);
        // A cast makes new dictionaries, which would not know that rows were left out.
        results[i] = result != source && source.isSelection() ? result.asSelection() : result;
      } catch (ArrowException e) {
        throw e.orAt(ErrorPlace.ofColumn(fields.get(i).name()));
      } catch (OutOfMemoryError e) {
        throw Heap.exhausted("the cast of " + rows + " rows", e);
      }
    }
    return results;
  }
}
