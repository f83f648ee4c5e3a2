package dev.sagitta.internal.array;

/** An array in which each row selects one of several children. */
public interface UnionArray extends IndirectArray {
  /** Returns the position of the child that a row selects. */
  int selectedChild(int index);
}
