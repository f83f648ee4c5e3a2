package dev.sagitta.table.internal.mapping;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One member of a struct.
 *
 * @param unboxed for an {@code int}, {@code long} or {@code double}, the getter as a {@code
 *     ToIntFunction} or its like; otherwise null
 * @param mayBeAbsent whether a table may have no column for it
 */
public record Member(
    String name,
    Shape shape,
    Function<Object, ?> getter,
    @Nullable Object unboxed,
    boolean mayBeAbsent) {
  /** Returns this member of an object, in the form that builders take. */
  public @Nullable Object wrappedIn(Object owner) {
    return shape.wrap(in(owner));
  }

  private @Nullable Object in(Object owner) {
    try {
      return getter.apply(owner);
    } catch (RuntimeException e) {
      throw Faults.thrownBy(owner.getClass().getSimpleName() + "." + name, e);
    }
  }
}
