package dev.sagitta.table;

import static java.util.Objects.requireNonNull;

import dev.sagitta.table.internal.compute.Sorter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A column to {@linkplain Table#sort(SortKey...) sort} by, with its direction and the place of its
 * nulls. Nulls come last in both directions unless {@link #nullsFirst()} says otherwise. Immutable.
 */
public final class SortKey {
  private final @Nullable String name;
  private final int position;
  private final boolean descending;
  private final boolean nullsFirst;

  private SortKey(@Nullable String name, int position, boolean descending, boolean nullsFirst) {
    this.name = name;
    this.position = position;
    this.descending = descending;
    this.nullsFirst = nullsFirst;
  }

  /** Sorts by the first column with this name, least value first. */
  public static SortKey ascending(String name) {
    return new SortKey(requireNonNull(name), -1, false, false);
  }

  /** Sorts by the column at a position, least value first. */
  public static SortKey ascending(int position) {
    return new SortKey(null, position, false, false);
  }

  /** Sorts by the first column with this name, greatest value first. */
  public static SortKey descending(String name) {
    return new SortKey(requireNonNull(name), -1, true, false);
  }

  /** Sorts by the column at a position, greatest value first. */
  public static SortKey descending(int position) {
    return new SortKey(null, position, true, false);
  }

  /** Returns this key with nulls before all values. */
  public SortKey nullsFirst() {
    return new SortKey(name, position, descending, true);
  }

  /** Returns this key with nulls after all values. */
  public SortKey nullsLast() {
    return new SortKey(name, position, descending, false);
  }

  static SortKey[] allAscending(String[] names) {
    return Arrays.stream(names).map(SortKey::ascending).toArray(SortKey[]::new);
  }

  /** Returns keys with their columns looked up in a table. */
  static Sorter.Key[] resolve(SortKey[] keys, Table table) {
    return Arrays.stream(keys).map(key -> key.resolve(table)).toArray(Sorter.Key[]::new);
  }

  private Sorter.Key resolve(Table table) {
    Column column = name == null ? table.column(position) : table.column(name);
    return new Sorter.Key(column.chunks(), descending, nullsFirst);
  }

  @Override
  public String toString() {
    return (name == null ? "column " + position : name)
        + (descending ? " descending" : " ascending")
        + (nullsFirst ? ", nulls first" : ", nulls last");
  }
}
