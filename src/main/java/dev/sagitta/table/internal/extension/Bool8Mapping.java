package dev.sagitta.table.internal.extension;

import dev.sagitta.table.Extension;

/** {@code arrow.bool8}: one byte, which is true unless it is 0. */
final class Bool8Mapping implements Extension.Mapping {
  @Override
  public Object fromStorage(Object stored) {
    return (Byte) stored != 0;
  }

  @Override
  public Object toStorage(Object value) {
    return value instanceof Boolean bool ? (Object) (byte) (bool ? 1 : 0) : value;
  }
}
