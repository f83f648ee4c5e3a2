package dev.sagitta.type;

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
    int at = 0;
    while (at < text.length()) {
      int codePoint = text.codePointAt(at);
      boolean unpaired =
          codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
      check(!unpaired, "text without unpaired surrogates", text);
      at += Character.charCount(codePoint);
    }
    return text;
  }
}
