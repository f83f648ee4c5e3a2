package dev.sagitta.internal.array;

/**
 * An array whose values lie in other arrays: a dictionary-encoded, run-end encoded or union array.
 * Both methods take a row that is not {@linkplain #isMarkedNull marked as null}.
 */
public interface IndirectArray extends Array {
  /** Returns the array that holds a row's value. */
  Array holder(int index);

  /** Returns where a row's value lies in its {@link #holder}. */
  int position(int index);
}
