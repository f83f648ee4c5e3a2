package dev.sagitta.internal.array;

import dev.sagitta.internal.memory.Bytes;

/**
 * A dictionary-encoded array. Its dictionary indices are called keys here, to tell them from the
 * index of a row.
 */
public interface DictionaryArray extends IndirectArray {
  /** Returns the values that the keys refer to. */
  Dictionary dictionaryValues();

  /** Returns the keys as an array of integers, with the nulls of this array. */
  Array keys();

  /** Returns the key of a row that is not marked as null, or throws if the dictionary lacks it. */
  int key(int index);

  /** Returns an array with the same nulls as this one, and other keys into another dictionary. */
  DictionaryArray withKeys(Bytes keys, Dictionary dictionary);
}
