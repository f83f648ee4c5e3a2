package dev.sagitta.table.internal.mapping;

import dev.sagitta.error.ConversionException;
import dev.sagitta.type.DataType;
import org.jspecify.annotations.Nullable;

/** Another shape's values, in a field whose type or nullability the caller has chosen. */
public final class FieldShape extends Shape {
  public final Shape values;

  /** The field's type, or null for that of the values. */
  public final @Nullable DataType type;

  public final boolean refusesNull;

  /** Takes the values' shape, and what is chosen. */
  public FieldShape(Shape values, @Nullable DataType type, boolean refusesNull) {
    this.values = values;
    this.type = type;
    this.refusesNull = refusesNull;
  }

  @Override
  public @Nullable Object wrap(@Nullable Object value) {
    return values.wrap(value);
  }

  @Override
  public ValueReader newReader(String path) {
    if (!refusesNull) {
      return values.newReader(path);
    }
    return new ForwardingReader(values.newReader(path)) {
      @Override
      public Object read(int row) {
        Object value = inner.read(row);
        if (value == null) {
          throw located(new ConversionException("the value is null, but is declared never to be"));
        }
        return value;
      }
    };
  }
}
