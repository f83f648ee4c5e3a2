package dev.sagitta.table;

/** How thoroughly data is checked. Whatever the choice, no access leaves a value's own buffer. */
public enum Validation {
  /** Only the sizes of buffers and children, which opening always checks at no cost per row. */
  STRUCTURE,
  /**
   * Also every value: offsets, UTF-8, null counts, dictionary indices, union ids and offsets, run
   * ends, views and list ranges. The harmless habits of real producers pass.
   */
  FULL,
  /** Also those habits, where they depart from the specification, such as a time of 24:00:00. */
  STRICT
}
