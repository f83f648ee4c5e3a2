package dev.sagitta.table.internal.mapping;

import org.jspecify.annotations.Nullable;

/** A value on its way into a builder, with the shape that takes it apart. */
public final class Mapped {
  public final Shape shape;
  public final Object value;

  Mapped(Shape shape, Object value) {
    this.shape = shape;
    this.value = value;
  }

  /** Takes the value apart by one level. That of a struct or a union stays this object. */
  public @Nullable Object open() {
    return shape.open(this);
  }

  /** Tells whether this is the value of a struct or a union, whose builder takes it apart. */
  public boolean hasMembers() {
    return shape instanceof StructShape || shape instanceof UnionShape;
  }

  /** Returns the caller's own value, whether it has been given a shape or not. */
  public static Object unwrap(Object value) {
    return value instanceof Mapped mapped ? mapped.value : value;
  }
}
