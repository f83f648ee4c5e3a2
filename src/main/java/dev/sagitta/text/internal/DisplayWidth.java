package dev.sagitta.text.internal;

import static dev.sagitta.text.internal.CodePoints.SYMBOLS;
import static dev.sagitta.text.internal.CodePoints.WIDE;
import static dev.sagitta.text.internal.CodePoints.ZERO_WIDTH;

import java.util.Arrays;

/** Measures and cuts text by the columns that a terminal gives it. */
public final class DisplayWidth {
  private static final int JOINER = 0x200D;
  private static final int EMOJI_SELECTOR = 0xFE0F;

  private DisplayWidth() {}

  /** Returns the width of text that has no control characters. */
  public static int of(String text) {
    int width = 0;
    for (int at = 0; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
      width += widthAt(text, at);
    }
    return width;
  }

  /** Returns the text if it fits this width, and otherwise its start with an ellipsis. */
  public static String cut(String text, int width) {
    if (of(text) <= width) {
      return text;
    }
    int end = 0;
    for (int used = widthAt(text, 0); used < width; used += widthAt(text, end)) {
      end += Character.charCount(text.codePointAt(end));
    }
    return text.substring(0, end) + "…";
  }

  /** Does what {@code String.repeat} does, which Android API 26 lacks. */
  public static String repeat(char c, int count) {
    char[] run = new char[count];
    Arrays.fill(run, c);
    return new String(run);
  }

  /** Returns what the character at a position adds to the width of those before it. */
  private static int widthAt(String text, int at) {
    int c = text.codePointAt(at);
    if (c < 0x300) {
      return 1;
    }
    int before = at == 0 ? 0 : text.codePointBefore(at);
    if (c == EMOJI_SELECTOR) {
      return SYMBOLS.contains(before) && !WIDE.contains(before) ? 1 : 0;
    }
    boolean skinTone = c >= 0x1F3FB && c <= 0x1F3FF;
    if (ZERO_WIDTH.contains(c) || (skinTone && SYMBOLS.contains(before))) {
      return 0;
    } else if (before == JOINER && SYMBOLS.contains(c)) {
      // An emoji after a joiner merges into the one before it, and so adds no width. If a
      // variation selector follows, that will count as 1, which the -1 cancels.
      return !WIDE.contains(c) && text.startsWith("\uFE0F", at + Character.charCount(c)) ? -1 : 0;
    }
    return WIDE.contains(c) ? 2 : 1;
  }
}
