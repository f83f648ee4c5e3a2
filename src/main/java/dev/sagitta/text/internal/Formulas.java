package dev.sagitta.text.internal;

import dev.sagitta.internal.memory.Bytes;

/**
 * Finds where a spreadsheet could see a formula in the text of a CSV or TSV field.
 *
 * <p>That is not only at its start. A spreadsheet splits lines at the separator of its locale,
 * whatever the file uses. The quotation marks around a field then no longer stand next to a
 * separator and count for nothing, so each separator and line break in the text starts a new cell.
 */
final class Formulas {
  /** The characters that start a formula, and their full-width forms. */
  private static final String SIGNS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";

  /** The characters beyond ASCII that a spreadsheet may trim, besides U+2000 to U+200B. */
  private static final String WIDE_BLANKS = "\u00A0\u3000\uFEFF";

  private Formulas() {}

  /** Tells whether a spreadsheet may end a cell at a character. */
  static boolean isSeparator(int c) {
    return c == ',' || c == ';' || c == '|' || isTabOrLineBreak(c);
  }

  static boolean isTabOrLineBreak(int c) {
    return c == '\t' || c == '\n' || c == '\r';
  }

  /**
   * Returns the position of the sign with which a cell that begins at {@code from} would start a
   * formula, or -1 if it has none. Blanks and quotation marks before it are skipped, because a
   * spreadsheet may drop them.
   */
  static int signOfCell(Bytes text, int from) {
    int at = from;
    while (at < text.length()) {
      int c = Characters.at(text, at);
      if (!isDropped(c)) {
        return SIGNS.indexOf(c) >= 0 ? at : -1;
      }
      at += Characters.sizeOf(c);
    }
    return -1;
  }

  private static boolean isDropped(int c) {
    return c < 0x80
        ? c == '"' || (c >= 0 && c <= ' ' && !isTabOrLineBreak(c))
        : WIDE_BLANKS.indexOf(c) >= 0 || (c >= 0x2000 && c <= 0x200B);
  }

  /** Tells whether a cell that begins at {@code from} would be a formula, and no plain number. */
  static boolean startsAt(Bytes text, int from) {
    int sign = signOfCell(text, from);
    if (sign < 0) {
      return false;
    }
    int end = endOfNumber(text, sign);
    // The separator that began the cell also ends it, as in 1;-2;3.
    return end < 0
        || (end < text.length() && (from == 0 || text.getByte(end) != text.getByte(from - 1)));
  }

  /** Returns where a signed number such as {@code -1.5e3} ends, or -1 if there is none. */
  private static int endOfNumber(Bytes text, int sign) {
    if (!isOneOf("+-", text, sign)) {
      return -1;
    }
    int point = endOfDigits(text, sign + 1);
    int end = isOneOf(".", text, point) ? endOfDigits(text, point + 1) : point;
    if (point == sign + 1 && end <= point + 1) {
      return -1;
    } else if (!isOneOf("eE", text, end)) {
      return end;
    }
    int exponent = isOneOf("+-", text, end + 1) ? end + 2 : end + 1;
    end = endOfDigits(text, exponent);
    return end > exponent ? end : -1;
  }

  private static int endOfDigits(Bytes text, int from) {
    int at = from;
    while (isOneOf("0123456789", text, at)) {
      at++;
    }
    return at;
  }

  private static boolean isOneOf(String ascii, Bytes text, int at) {
    return at < text.length() && ascii.indexOf(text.getByte(at)) >= 0;
  }
}
