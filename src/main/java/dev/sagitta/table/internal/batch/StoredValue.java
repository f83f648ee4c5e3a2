package dev.sagitta.table.internal.batch;

import org.jspecify.annotations.Nullable;

/**
 * One row of an array as a key of a hash map. Two keys of one type are equal if their stored values
 * are the same bit for bit, whatever dictionaries, runs or offsets lead to them. A key keeps its
 * whole array from being collected.
 *
 * <p>Keys are comparable so that a hash map stays fast however many of them collide.
 */
public final class StoredValue implements Comparable<StoredValue> {
  private final BaseBatch array;
  private final int row;
  private final int hash;

  private StoredValue(BaseBatch array, int row) {
    this.array = array;
    this.row = row;
    this.hash = Order.hash(array, row);
  }

  /** Returns the map key for a row. The row may be a null. */
  public static StoredValue of(BaseBatch array, int row) {
    return new StoredValue(array, row);
  }

  @Override
  public int compareTo(StoredValue other) {
    return Order.compare(array, row, other.array, other.row, Order.By.STORED_BITS);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StoredValue that && hash == that.hash && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
