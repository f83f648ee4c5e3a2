package dev.sagitta.table;

import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.value.Values;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.compute.Extremes;
import dev.sagitta.table.internal.compute.Sum;
import dev.sagitta.type.Field;
import org.jspecify.annotations.Nullable;

/**
 * The count, least and greatest value, sum and mean of a column, all of which skip nulls. Batches
 * can be added as they are read, and are not kept. An instance is for one thread at a time.
 */
public final class Statistics {
  private final Field field;
  private final Sum sum;
  private long count;
  private long nullCount;
  private final Extremes extremes = new Extremes();

  /** Creates the statistics of no rows of a field. */
  public Statistics(Field field) {
    this.field = field;
    this.sum = new Sum(field);
  }

  /**
   * Takes the rows of a batch into account.
   *
   * @throws SchemaException if it is not of the field's type
   */
  public void add(Batch batch) {
    RecordBatch.requireType(field, batch);
    int nulls = batch.nullCount();
    nullCount += nulls;
    count += batch.length() - nulls;
    sum.add(BaseBatch.of(batch));
    extremes.add(BaseBatch.of(batch));
  }

  /** Returns the number of rows that are not null. */
  public long count() {
    return count;
  }

  /** Returns the number of rows that are null. */
  public long nullCount() {
    return nullCount;
  }

  /** Returns what {@link Column#min()} does. */
  public @Nullable Object min() {
    return extremes.bound(0);
  }

  /** Returns what {@link Column#max()} does. */
  public @Nullable Object max() {
    return extremes.bound(1);
  }

  /**
   * Returns the least and the greatest value as a column of two rows, whose getters give them in
   * any form. It has no rows if there is no value.
   */
  public Column bounds() {
    return new Column(field, BaseBatch.arrayOf(extremes.bounds()));
  }

  /** Tells whether the values have a {@link #sum()} and a {@link #mean()}. */
  public boolean isNumeric() {
    return sum.isNumeric();
  }

  /** Returns what {@link Column#sum()} does. */
  public Number sum() {
    return sum.total();
  }

  /** Returns what {@link Column#mean()} does. */
  public double mean() {
    return sum.mean();
  }

  @Override
  public String toString() {
    String range = ", min " + Values.text(min()) + ", max " + Values.text(max());
    String total =
        isNumeric() ? ", sum " + Values.text(sum()) + ", mean " + Values.text(mean()) : "";
    return "Statistics[count " + count + ", nulls " + nullCount + range + total + "]";
  }
}
