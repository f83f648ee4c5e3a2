package dev.sagitta.table.internal.mapping;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A shape that is made on first use, so that a class may contain itself. */
public final class LazyShape extends Shape {
  private final Supplier<Shape> supplier;
  private volatile @Nullable Shape shape;

  /** Takes what makes the shape, which racing threads may each call. */
  public LazyShape(Supplier<Shape> supplier) {
    this.supplier = supplier;
  }

  @Override
  public Shape resolved() {
    Shape known = shape;
    if (known == null) {
      known = supplier.get().resolved();
      shape = known;
    }
    return known;
  }

  @Override
  public @Nullable Object wrap(@Nullable Object value) {
    return resolved().wrap(value);
  }

  @Override
  public ValueReader newReader(String path) {
    return resolved().newReader(path);
  }
}
