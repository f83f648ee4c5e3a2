package dev.sagitta.table.internal.mapping;

import dev.sagitta.error.ConversionException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Values that two functions turn into those of another shape, and back. Neither sees a null. */
public final class ConvertedShape extends Shape {
  public final Shape stored;

  private final Function<Object, ?> toStored;
  private final Function<Object, ?> fromStored;

  /** The class of the values if it is known, which an extension type may give by itself. */
  private final @Nullable Class<?> javaClass;

  /** What stands for a null, if the values are optionals. */
  private final @Nullable Object empty;

  /** Takes the class of the values, if it is known. */
  public ConvertedShape(
      Shape stored,
      Function<Object, ?> toStored,
      Function<Object, ?> fromStored,
      @Nullable Class<?> javaClass) {
    this(stored, toStored, fromStored, javaClass, null);
  }

  ConvertedShape(
      Shape stored,
      Function<Object, ?> toStored,
      Function<Object, ?> fromStored,
      @Nullable Class<?> javaClass,
      @Nullable Object empty) {
    this.stored = stored;
    this.toStored = toStored;
    this.fromStored = fromStored;
    this.javaClass = javaClass;
    this.empty = empty;
  }

  /** Returns the value of the other shape for a value that is not null. */
  public @Nullable Object toStored(Object value) {
    return convert(toStored, value);
  }

  private static @Nullable Object convert(Function<Object, ?> function, Object value) {
    try {
      return function.apply(value);
    } catch (RuntimeException e) {
      throw Faults.thrownBy("the conversion of a " + value.getClass().getSimpleName(), e);
    }
  }

  /** An optional is opened at once, so that no extension type ever sees one. */
  @Override
  public @Nullable Object wrap(@Nullable Object value) {
    return value == null || empty == null ? super.wrap(value) : stored.wrap(toStored(value));
  }

  @Override
  @Nullable Object open(Mapped value) {
    return stored.wrap(toStored(value.value));
  }

  @Override
  public ValueReader newReader(String path) {
    return new ForwardingReader(stored.newReader(path)) {
      @Override
      public @Nullable Object read(int row) {
        Object given = javaClass == null ? null : fromExtension(batch, row, javaClass);
        if (given != null) {
          return given;
        }
        Object value = inner.read(row);
        try {
          return value == null ? empty : convert(fromStored, value);
        } catch (ConversionException e) {
          throw located(e);
        }
      }
    };
  }
}
