package dev.sagitta.type;

import dev.sagitta.internal.memory.Utf8;

/** Checks for the types' constructors. */
final class Arguments {
  private Arguments() {}

  static void check(boolean condition, String expected, Object found) {
    if (!condition) {
      throw new IllegalArgumentException("expected " + expected + ", found " + found);
    }
  }

  /**
   * Returns the text, or throws if it has an unpaired surrogate. The JDK would silently encode one
   * as a question mark.
   */
  static String wellFormed(String text) {
    check(Utf8.firstUnpairedSurrogate(text) < 0, "text without unpaired surrogates", text);
    return text;
  }
}
