package dev.sagitta.internal.array;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;

/** Makes arrays of any type, for the packages that may not import the batch classes. */
public interface ArrayFactory {
  /**
   * Returns an array of any type but a dictionary.
   *
   * @param nullCount how many rows the validity bitmap marks as null, or -1 to have them counted
   * @param validity the bitmap, which may be empty if there are no nulls
   * @param data the buffers after the validity bitmap, in the format's order
   */
  Array create(
      DataType type, int length, int nullCount, Bytes validity, Bytes[] data, Array... children);

  /** Returns an array that looks up each of {@code keys} in a dictionary. */
  Array createEncoded(DictionaryType type, Array keys, Dictionary dictionary);

  /** Wraps an array in a field's extension type, if it has one that is built in. */
  Array withExtension(Array storage, Field field);
}
