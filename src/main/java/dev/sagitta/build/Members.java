package dev.sagitta.build;

import dev.sagitta.table.internal.mapping.ValueReader;
import dev.sagitta.type.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The members of one object that a declared {@link Mapper} is reading. They are valid only while
 * the object is being made. A position counts the members in the order in which they were added.
 */
public final class Members {
  private final Schema names;
  private final ValueReader[] readers;
  private final int row;

  Members(Schema names, ValueReader[] readers, int row) {
    this.names = names;
    this.readers = readers;
    this.row = row;
  }

  /** Tells whether the table has a column for the member at a position. */
  public boolean has(int position) {
    return readers[position].hasColumn();
  }

  /** Returns what {@link #has(int)} does for the member with this name. */
  public boolean has(String name) {
    return has(names.positionOf(name));
  }

  /**
   * Returns the member at a position, as the class of its mapper. Ask for a nullable type unless
   * the column has no nulls, or the mapper is {@link Mapper#notNull}.
   */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
  public <V extends @Nullable Object> V get(int position) {
    return (V) readers[position].read(row);
  }

  /** Returns what {@link #get(int)} does for the member with this name. */
  @SuppressWarnings("TypeParameterUnusedInFormals")
  public <V extends @Nullable Object> V get(String name) {
    return get(names.positionOf(name));
  }

  /** Returns the member at a position, which was added as an {@code int}. */
  public int getInt(int position) {
    return readers[position].readInt(row);
  }

  /** Returns what {@link #getInt(int)} does for the member with this name. */
  public int getInt(String name) {
    return getInt(names.positionOf(name));
  }

  /** Returns the member at a position, which was added as a {@code long}. */
  public long getLong(int position) {
    return readers[position].readLong(row);
  }

  /** Returns what {@link #getLong(int)} does for the member with this name. */
  public long getLong(String name) {
    return getLong(names.positionOf(name));
  }

  /** Returns the member at a position, which was added as a {@code double}. */
  public double getDouble(int position) {
    return readers[position].readDouble(row);
  }

  /** Returns what {@link #getDouble(int)} does for the member with this name. */
  public double getDouble(String name) {
    return getDouble(names.positionOf(name));
  }

  /** Returns the member at a position, which was added as a {@code boolean}. */
  public boolean getBoolean(int position) {
    return readers[position].readBoolean(row);
  }

  /** Returns what {@link #getBoolean(int)} does for the member with this name. */
  public boolean getBoolean(String name) {
    return getBoolean(names.positionOf(name));
  }
}
