package dev.sagitta.text.cell;

import java.util.Arrays;

/** Measures and cuts text by the columns that a terminal gives it. */
public final class DisplayWidth {
  private static final int JOINER = 0x200D;
  private static final int EMOJI_SELECTOR = 0xFE0F;

  /**
   * The ranges of wide characters (East Asian Width W and F in Unicode 14), as pairs of a first
   * code point and the one after the last. Combining marks and unassigned code points are merged
   * into neighbouring ranges to keep the table short.
   */
  private static final int[] WIDE_RUNS = {
    0x1100, 0x1160, 0x231A, 0x231C, 0x2329, 0x232B, 0x23E9, 0x23ED, 0x23F0, 0x23F1, 0x23F3, 0x23F4,
    0x25FD, 0x25FF, 0x2614, 0x2616, 0x2648, 0x2654, 0x267F, 0x2680, 0x2693, 0x2694, 0x26A1, 0x26A2,
    0x26AA, 0x26AC, 0x26BD, 0x26BF, 0x26C4, 0x26C6, 0x26CE, 0x26CF, 0x26D4, 0x26D5, 0x26EA, 0x26EB,
    0x26F2, 0x26F4, 0x26F5, 0x26F6, 0x26FA, 0x26FB, 0x26FD, 0x26FE, 0x2705, 0x2706, 0x270A, 0x270C,
    0x2728, 0x2729, 0x274C, 0x274D, 0x274E, 0x274F, 0x2753, 0x2756, 0x2757, 0x2758, 0x2795, 0x2798,
    0x27B0, 0x27B1, 0x27BF, 0x27C0, 0x2B1B, 0x2B1D, 0x2B50, 0x2B51, 0x2B55, 0x2B56, 0x2E80, 0x303F,
    0x3041, 0x3248, 0x3250, 0x4DC0, 0x4E00, 0xA4C7, 0xA960, 0xA97D, 0xAC00, 0xD7A4, 0xF900, 0xFADA,
    0xFE10, 0xFE6C, 0xFF01, 0xFF61, 0xFFE0, 0xFFE7, 0x16FE0, 0x1B2FC, 0x1F004, 0x1F005, 0x1F0CF,
    0x1F0D0, 0x1F18E, 0x1F18F, 0x1F191, 0x1F19B, 0x1F200, 0x1F321, 0x1F32D, 0x1F336, 0x1F337,
    0x1F37D, 0x1F37E, 0x1F394, 0x1F3A0, 0x1F3CB, 0x1F3CF, 0x1F3D4, 0x1F3E0, 0x1F3F1, 0x1F3F4,
    0x1F3F5, 0x1F3F8, 0x1F43F, 0x1F440, 0x1F441, 0x1F442, 0x1F4FD, 0x1F4FF, 0x1F53E, 0x1F54B,
    0x1F54F, 0x1F550, 0x1F568, 0x1F57A, 0x1F57B, 0x1F595, 0x1F597, 0x1F5A4, 0x1F5A5, 0x1F5FB,
    0x1F650, 0x1F680, 0x1F6C6, 0x1F6CC, 0x1F6CD, 0x1F6D0, 0x1F6D3, 0x1F6D5, 0x1F6E0, 0x1F6EB,
    0x1F6ED, 0x1F6F4, 0x1F6FD, 0x1F7E0, 0x1F7F1, 0x1F90C, 0x1F93B, 0x1F93C, 0x1F946, 0x1F947,
    0x1FA00, 0x1FA70, 0x1FB00, 0x20000, 0x40000
  };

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
      return isSymbol(before) && !isWide(before) ? 1 : 0;
    }
    int type = Character.getType(c);
    boolean skinTone = c >= 0x1F3FB && c <= 0x1F3FF;
    boolean hangulTail = c >= 0x1160 && c <= 0x11FF;
    if (type == Character.NON_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || type == Character.FORMAT
        || hangulTail
        || (skinTone && isSymbol(before))) {
      return 0;
    } else if (before == JOINER && isSymbol(c)) {
      // An emoji after a joiner merges into the one before it, and so adds no width. If a
      // variation selector follows, that will count as 1, which the -1 cancels.
      return !isWide(c) && text.startsWith("\uFE0F", at + Character.charCount(c)) ? -1 : 0;
    }
    return isWide(c) ? 2 : 1;
  }

  private static boolean isSymbol(int c) {
    return Character.getType(c) == Character.OTHER_SYMBOL;
  }

  private static boolean isWide(int c) {
    int found = Arrays.binarySearch(WIDE_RUNS, c);
    return (found >= 0 ? found : -found - 2) % 2 == 0;
  }
}
