package dev.sagitta.table;

import dev.sagitta.table.internal.extension.Extensions;
import dev.sagitta.type.Field;
import org.jspecify.annotations.Nullable;

/** Tells what the built-in extension types make of a field, before any value is read. */
public final class ExtensionTypes {
  private ExtensionTypes() {}

  /**
   * Returns the class of the values that {@code get} gives for a field of a built-in extension
   * type, such as {@code UUID} for {@code arrow.uuid} and {@code BigInteger} for DuckDB's {@code
   * HUGEINT}. It looks through a dictionary and through runs.
   *
   * @return null if {@code get} gives the stored values: for a field with no extension type, with
   *     an unknown one, or with storage or parameters that its type does not allow
   */
  public static @Nullable Class<?> valueClass(Field field) {
    return Extensions.valueClass(field);
  }
}
