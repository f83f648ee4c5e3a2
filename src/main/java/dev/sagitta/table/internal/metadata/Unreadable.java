package dev.sagitta.table.internal.metadata;

/** Says that a tool's metadata is malformed, too large or too deep. It never leaves the package. */
final class Unreadable extends RuntimeException {
  /** The most characters of a value that are parsed. */
  static final int MAX_LENGTH = 1 << 24;

  /** The most numbers, strings and containers in a value. Each takes about 100 bytes of heap. */
  static final int MAX_PARTS = 1 << 20;

  static final int MAX_DEPTH = 200;

  private static final long serialVersionUID = 1L;

  Unreadable() {
    super(null, null, false, false);
  }

  static void unless(boolean condition) {
    if (!condition) {
      throw new Unreadable();
    }
  }
}
