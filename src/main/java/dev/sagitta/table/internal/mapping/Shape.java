package dev.sagitta.table.internal.mapping;

import org.jspecify.annotations.Nullable;

/** How the values of one Java type are taken apart for a builder, and put together from a batch. */
public abstract class Shape {
  Shape() {}

  /** Returns a value in the form that builders take: as it is, or with its shape. */
  public @Nullable Object wrap(@Nullable Object value) {
    return value == null ? null : new Mapped(this, value);
  }

  /**
   * Takes a value apart by one level, into what {@link #wrap} gives for its parts. The value of a
   * struct or a union stays as it is.
   */
  @Nullable Object open(Mapped value) {
    return value;
  }

  /** Returns the shape that this one stands for, if it was only a promise of one. */
  public Shape resolved() {
    return this;
  }

  /** Returns a new reader, whose errors name a column by this path. */
  public abstract ValueReader newReader(String path);
}
