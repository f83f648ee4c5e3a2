package dev.sagitta.table.internal.mapping;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives shapes to the values of one builder that come with none. An instance is for one thread. */
public final class ValueShapes {
  private final ShapeFinder finder;
  private final Map<Class<?>, Optional<Shape>> known = new HashMap<>();

  /** Takes the finder, whose answer for each class it keeps. */
  public ValueShapes(ShapeFinder finder) {
    this.finder = finder;
  }

  /** Returns a value with its shape, or as it is if builders know its class by themselves. */
  public @Nullable Object wrap(Object value) {
    if (value instanceof Mapped
        || value instanceof String
        || value instanceof Number
        || value instanceof Boolean) {
      return value;
    }
    Optional<Shape> shape = known.get(value.getClass());
    if (shape == null) {
      shape = Optional.ofNullable(finder.ofValues(value.getClass()));
      known.put(value.getClass(), shape);
    }
    return shape.isPresent() ? shape.get().wrap(value) : value;
  }
}
