package dev.sagitta.table;

import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.value.Values;
import dev.sagitta.type.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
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
  private @Nullable UnaryOperator<Batch> sortKeys;

  // The least and the greatest value so far, each copied into a batch of one row, and their keys.
  private final List<Batch> bounds = new ArrayList<>();
  private final List<Batch> boundKeys = new ArrayList<>();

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
    sum.add(batch);
    if (sortKeys == null) {
      sortKeys = batch.sortKeys();
    }
    widenBounds(batch, sortKeys.apply(batch));
  }

  private void widenBounds(Batch batch, Batch keys) {
    int least = 0;
    while (least < keys.length() && keys.isNull(least)) {
      least += keys.repeats(least);
    }
    if (least == keys.length()) {
      return;
    }
    int greatest = least;
    // A first word between those of the bounds settles most rows without a full comparison.
    boolean hasWords = keys.sortWords(least) > 0;
    long lowWord = keys.sortWord(least, 0);
    long highWord = lowWord;
    for (int i = least; i < keys.length(); i += keys.repeats(i)) {
      if (keys.isNull(i)) {
        continue;
      }
      long word = keys.sortWord(i, 0);
      if ((!hasWords || word <= lowWord) && keys.compare(i, keys, least, false) < 0) {
        least = i;
        lowWord = word;
      } else if ((!hasWords || word >= highWord) && keys.compare(i, keys, greatest, false) > 0) {
        greatest = i;
        highWord = word;
      }
    }
    if (bounds.isEmpty()) {
      bounds.addAll(List.of(copy(batch, least), copy(batch, greatest)));
      boundKeys.addAll(List.of(copy(keys, least), copy(keys, greatest)));
    }
    if (keys.compare(least, boundKeys.get(0), 0, false) < 0) {
      bounds.set(0, copy(batch, least));
      boundKeys.set(0, copy(keys, least));
    }
    if (keys.compare(greatest, boundKeys.get(1), 0, false) > 0) {
      bounds.set(1, copy(batch, greatest));
      boundKeys.set(1, copy(keys, greatest));
    }
  }

  /** A slice would keep the whole message that the batch came in from being collected. */
  private static Batch copy(Batch batch, int index) {
    CopyPlan row = new CopyPlan();
    row.add(0, index, 1);
    return batch.gather(new Batch[] {batch}, row);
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
    return bounds.isEmpty() ? null : bounds.get(0).get(0);
  }

  /** Returns what {@link Column#max()} does. */
  public @Nullable Object max() {
    return bounds.isEmpty() ? null : bounds.get(1).get(0);
  }

  /**
   * Returns the least and the greatest value as a column of two rows, whose getters give them in
   * any form. It has no rows if there is no value.
   */
  public Column bounds() {
    return Column.of(field, bounds);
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
    String total = isNumeric() ? ", sum " + sum() + ", mean " + mean() : "";
    return "Statistics[count " + count + ", nulls " + nullCount + range + total + "]";
  }
}
