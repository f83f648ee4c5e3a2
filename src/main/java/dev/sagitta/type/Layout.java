package dev.sagitta.type;

/** How strings, binary values or lists of varying length are laid out. */
public enum Layout {
  /** One after another, with 32-bit offsets. */
  PLAIN("", ""),
  /** One after another, with 64-bit offsets. */
  LARGE("large_", ""),
  /** In any order, each with its own 32-bit position and length. */
  VIEW("", "_view"),
  /** In any order, each with its own 64-bit position and length. Only lists have this layout. */
  LARGE_VIEW("large_", "_view");

  private final String prefix;
  private final String suffix;

  Layout(String prefix, String suffix) {
    this.prefix = prefix;
    this.suffix = suffix;
  }

  /** Tells whether offsets have 64 bits. */
  public boolean isLarge() {
    return this == LARGE || this == LARGE_VIEW;
  }

  /** Tells whether each value has its own position and length. */
  public boolean isView() {
    return this == VIEW || this == LARGE_VIEW;
  }

  String typeName(String base) {
    return prefix + base + suffix;
  }
}
