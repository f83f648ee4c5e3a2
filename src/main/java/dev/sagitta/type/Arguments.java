package dev.sagitta.type;

/** Checks for the types' constructors. */
final class Arguments {
  private Arguments() {}

  static void check(boolean holds, String expected, Object found) {
    if (!holds) {
      throw new IllegalArgumentException("expected " + expected + ", found " + found);
    }
  }

  /** Refuses text that UTF-8 cannot hold, which the JDK would silently change. */
  static String wellFormed(String text) {
    int at = 0;
    while (at < text.length()) {
      int codePoint = text.codePointAt(at);
      boolean lone = codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
      check(!lone, "text without unpaired surrogates", text);
      at += Character.charCount(codePoint);
    }
    return text;
  }
}
