package dev.sagitta.internal.array;

/** An array whose rows are each a range of its one child array: any list layout, or a map. */
public interface ListArray extends Array {
  /** Returns the position in the child of the first item of a non-null row. */
  int start(int index);

  /** Returns the position after the last item of a non-null row, given its {@link #start}. */
  int end(int index, int start);
}
