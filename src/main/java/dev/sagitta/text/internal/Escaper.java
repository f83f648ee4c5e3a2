package dev.sagitta.text.internal;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Utf8;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.internal.value.JsonStrings;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Escapes text from the data, so that no terminal, Markdown renderer, parser or spreadsheet takes
 * it for anything but text.
 */
public final class Escaper {

  /**
   * The characters that can start a formula in a spreadsheet. The last four are the full-width
   * forms of the first four.
   */
  private static final String FORMULA_STARTS = "=+-@\t\r\n\uFF1D\uFF0B\uFF0D\uFF20";

  private final TextBuffer out;
  private final CellStyle style;
  private long guardedCells;

  Escaper(TextBuffer out, CellStyle style) {
    this.out = out;
    this.style = style;
  }

  /** Returns text with its control characters spelled out, as they are in a printed cell. */
  public static String escapeControls(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isControl(c)) {
        safe.append(JsonStrings.escape(c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  /** Tells whether a character can steer a terminal, break a line, or reorder the text after it. */
  private static boolean isControl(int c) {
    return Character.isISOControl(c)
        || c == 0x061C
        || c == 0x200E
        || c == 0x200F
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069);
  }

  long guardedCellCount() {
    return guardedCells;
  }

  /** Writes a quotation mark, which is doubled inside a CSV field. */
  void quote() throws IOException {
    out.put('"');
    if (style.isCsvOrTsv()) {
      out.put('"');
    }
  }

  /** Writes text as a string literal. */
  void quoted(Bytes text) throws IOException {
    quote();
    escaped(text, true);
    quote();
  }

  /** Writes text that is JSON already. Escaping a control character leaves its meaning as it is. */
  void json(Bytes text) throws IOException {
    escaped(text, false);
  }

  /** Writes text that is not a string literal. CSV still quotes the field if it has to. */
  void unquoted(Bytes text) throws IOException {
    if (style.isCsvOrTsv()) {
      csvField(text);
    } else {
      escaped(text, false);
    }
  }

  private void escaped(Bytes text, boolean inQuotes) throws IOException {
    int end = out.bytesWorthWriting(text.length());
    int written = 0;
    for (int at = 0; at < end; ) {
      int lead = text.getByte(at) & 0xFF;
      // Every control character lies below U+2100, and so has at most three bytes.
      int size = lead >= 0xC2 && lead < 0xE0 ? 2 : lead == 0xE2 ? 3 : 1;
      int c = lead < 0x80 ? lead : decode(text, at, size);
      if (c >= 0) {
        String escape = escape(c, inQuotes);
        if (style == CellStyle.MARKDOWN) {
          escape = forMarkdown(escape, text, at);
        }
        if (escape != null) {
          out.copy(text, written, at);
          out.ascii(escape);
          written = at + size;
        }
      }
      at += c < 0 ? 1 : size;
    }
    out.copy(text, written, end);
  }

  /** Returns the character of two or three bytes at a position, or -1 if there is none. */
  private static int decode(Bytes text, int at, int size) {
    if (size == 1 || size > text.length() - at || Utf8.firstInvalid(text, at, at + size) >= 0) {
      return -1;
    }
    int c = text.getByte(at) & 0x1F;
    for (int i = 1; i < size; i++) {
      c = (c << 6) | (text.getByte(at + i) & 0x3F);
    }
    return c;
  }

  private @Nullable String escape(int c, boolean inQuotes) {
    if (inQuotes && c == '"') {
      return style.isCsvOrTsv() ? "\\\"\"" : "\\\"";
    } else if (c == '"' && style.isCsvOrTsv()) {
      return "\"\"";
    } else if (inQuotes && c == '\\') {
      return "\\\\";
    }
    return isControl(c) ? JsonStrings.escape(c) : null;
  }

  /**
   * Returns what Markdown needs in place of the character at a position, or null if it can stay. If
   * the character has an {@code escape} already, the backslashes in that are doubled.
   */
  private static @Nullable String forMarkdown(@Nullable String escape, Bytes text, int at) {
    if (escape != null) {
      return escape.replace("\\", "\\\\");
    }
    char c = (char) text.getByte(at);
    return switch (c) {
      case '<' -> "&lt;";
      case '>' -> "&gt;";
      case '&' -> "&amp;";
      case '\\', '|', '`', '*', '~', '[', ']', '$' -> "\\" + c;
      // These two keep GitHub from linking a web address, in which escapes would be visible.
      case ':' -> hasAt(text, at, "://") ? "\\:" : null;
      case '.' -> hasAt(text, at - 3, "www.") ? "\\." : null;
      case '_' -> isInWord(text, at - 1) && isInWord(text, at + 1) ? null : "\\_";
      default -> null;
    };
  }

  private static boolean hasAt(Bytes text, int start, String ascii) {
    boolean matches = start >= 0 && start <= text.length() - ascii.length();
    for (int i = 0; matches && i < ascii.length(); i++) {
      matches = text.getByte(start + i) == ascii.charAt(i);
    }
    return matches;
  }

  private static boolean isInWord(Bytes text, int at) {
    return at >= 0 && at < text.length() && Character.isLetterOrDigit(text.getByte(at));
  }

  private void csvField(Bytes text) throws IOException {
    int length = text.length();
    boolean formula = style.guardsFormulas() && looksLikeFormula(text);
    if (!formula && length > 0 && !hasDelimiter(text)) {
      out.copy(text, 0, length);
      return;
    }
    guardedCells += formula ? 1 : 0;
    out.ascii(formula ? "\"'" : "\"");
    int written = 0;
    for (int at = 0; at < length; at++) {
      if (text.getByte(at) == '"') {
        out.copy(text, written, at + 1);
        written = at; // The next copy starts at this quotation mark again, which doubles it.
      }
    }
    out.copy(text, written, length);
    out.put('"');
  }

  private boolean hasDelimiter(Bytes text) {
    char delimiter = style.isTsv() ? '\t' : ',';
    for (int at = 0; at < text.length(); at++) {
      byte c = text.getByte(at);
      if (c <= ',' && (c == delimiter || c == '"' || c == '\n' || c == '\r')) {
        return true;
      }
    }
    return false;
  }

  /**
   * Tells whether text starts as a formula does. Leading spaces are skipped, because a spreadsheet
   * may trim them.
   */
  private static boolean looksLikeFormula(Bytes text) {
    int at = 0;
    while (at < text.length() && text.getByte(at) == ' ') {
      at++;
    }
    if (at == text.length() || text.getByte(at) > '@') {
      return false;
    }
    int lead = text.getByte(at) & 0xFF;
    return FORMULA_STARTS.indexOf(lead == 0xEF ? decode(text, at, 3) : lead) >= 0;
  }
}
