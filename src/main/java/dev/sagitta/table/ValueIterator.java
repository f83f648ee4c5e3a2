package dev.sagitta.table;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ConversionException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Walks the values of a column's batches in order, as {@link RowIterator} does rows. */
final class ValueIterator implements Iterator<@Nullable Object> {
  private final String name;
  private final Batch[] batches;
  private final long total;
  private int batch;
  private @Nullable Batch current;
  private int rows;
  private int index;
  private long first;

  ValueIterator(String name, Batch[] batches, long total) {
    this.name = name;
    this.batches = batches;
    this.total = total;
    this.current = batches.length == 0 ? null : batches[0];
    this.rows = current == null ? 0 : current.length();
  }

  @Override
  public boolean hasNext() {
    return index < rows || first + rows < total;
  }

  @Override
  public @Nullable Object next() {
    if (index >= rows) {
      batch = nextWithRows(batches, batch);
      first += rows;
      current = batches[batch];
      rows = current.length();
      index = 0;
    }
    try {
      return PrimitiveReads.get(requireNonNull(current), index++);
    } catch (ConversionException e) {
      throw Column.located(e, name, first + index - 1);
    }
  }

  private static int nextWithRows(Batch[] batches, int after) {
    for (int i = after + 1; i < batches.length; i++) {
      if (batches[i].length() > 0) {
        return i;
      }
    }
    throw new NoSuchElementException();
  }
}
