package dev.sagitta.table.internal.mapping;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Values that builders and batches know by themselves: scalars, primitive arrays and any object.
 */
public final class PlainShape extends Shape {
  public final Class<?> javaClass;

  /** The constants of an enum by their names, and otherwise null. */
  final @Nullable Map<String, Object> constants;

  /** Takes any class but an enum. */
  public PlainShape(Class<?> javaClass) {
    this.javaClass = javaClass;
    this.constants = null;
  }

  /** Takes all constants of an enum. */
  public PlainShape(Enum<?>[] values) {
    this.javaClass = values.getClass().getComponentType();
    this.constants = new LinkedHashMap<>();
    for (Enum<?> constant : values) {
      constants.put(constant.name(), constant);
    }
  }

  @Override
  public @Nullable Object wrap(@Nullable Object value) {
    return value;
  }

  @Override
  public ValueReader newReader(String path) {
    return new PlainReader(this, path);
  }
}
