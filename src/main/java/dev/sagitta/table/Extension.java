package dev.sagitta.table;

import dev.sagitta.type.Field;
import org.jspecify.annotations.Nullable;

/**
 * Gives an extension type its Java values. Pass one in the read options; it is asked before the
 * built-in ones. A field that no extension takes gives its storage values.
 */
@FunctionalInterface
public interface Extension {
  /**
   * Returns how to convert a field's values, or null if this is not its type or its parameters are
   * malformed. It is called once for each field that has an {@linkplain Field#extensionName()
   * extension name}. The storage type to check is {@code field.type().decoded()}.
   */
  @Nullable Mapping bind(Field field);

  /** Converts between stored and Java values. It never sees a null, and threads may share it. */
  @FunctionalInterface
  interface Mapping {
    /** Returns the Java value for what {@code get} gives on the storage type. */
    Object fromStorage(Object stored);

    /**
     * Returns what to store for a value given to a builder. Anything that is not this mapping's
     * Java value is returned as it is, and is then taken as a storage value.
     */
    default Object toStorage(Object value) {
      return value;
    }
  }
}
