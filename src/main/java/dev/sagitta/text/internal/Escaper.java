package dev.sagitta.text.internal;

import static dev.sagitta.text.internal.Characters.utf8;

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
  /** The first bytes in UTF-8 of the characters beyond ASCII that {@link #isControl} names. */
  private static final int[] LEADS_OF_CONTROLS = {0xC2, 0xD8, 0xE2};

  private static final boolean[] SPECIAL_IN_JSON = specialBytes(false);
  private static final boolean[] SPECIAL_IN_CSV = specialBytes(true);

  private final TextBuffer out;
  private final CellStyle style;
  private final boolean escapesCsvControls;

  /** Null unless the style is CSV or TSV. */
  private final @Nullable CsvFields csv;

  Escaper(TextBuffer out, TextSettings settings) {
    this.out = out;
    this.style = settings.style;
    this.escapesCsvControls = settings.escapesControls;
    this.csv = style.isCsvOrTsv() ? new CsvFields(out, settings) : null;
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

  /** Returns, for each byte, whether it may start a character that needs an escape or quotes. */
  private static boolean[] specialBytes(boolean inCsv) {
    boolean[] special = new boolean[1 << Byte.SIZE];
    for (int c = 0; c < 0x80; c++) {
      special[c] = isControl(c) || c == '"' || (inCsv ? Formulas.isSeparator(c) : c == '\\');
    }
    for (int lead : LEADS_OF_CONTROLS) {
      special[lead] = true;
    }
    return special;
  }

  /** Returns the position of the first byte that may be special to JSON or CSV, or else the end. */
  int nextSpecial(byte[] text, int from, int end) {
    boolean[] special = csv == null ? SPECIAL_IN_JSON : SPECIAL_IN_CSV;
    int at = from;
    while (at < end && !special[text[at] & 0xFF]) {
      at++;
    }
    return at;
  }

  /** Writes a whole cell of JSON or CSV, in whose text {@link #nextSpecial} finds nothing. */
  void ordinary(Bytes text) throws IOException {
    if (csv == null) {
      out.put('"');
      out.copy(text, 0, text.length());
      out.put('"');
    } else {
      csv.writeOrdinary(text);
    }
  }

  long guardedCellCount() {
    return csv == null ? 0 : csv.guardedCellCount();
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

  /** Writes text that is JSON already. Escaping a character of a string leaves its meaning. */
  void json(Bytes text) throws IOException {
    escaped(text, false);
  }

  /** Writes text that is not a string literal. CSV still quotes the field if it has to. */
  void unquoted(Bytes text) throws IOException {
    if (csv == null) {
      escaped(text, false);
    } else {
      csv.writeValue(forCsv(text));
    }
  }

  /** Writes a column's name, as a key of JSON or else as a cell of the header. */
  void name(Bytes name) throws IOException {
    if (csv != null) {
      csv.writeName(forCsv(name));
    } else if (style == CellStyle.JSON) {
      quoted(name);
    } else {
      escaped(name, false);
    }
  }

  private Bytes forCsv(Bytes text) {
    return escapesCsvControls
        ? utf8(escapeControls(Utf8.decodeReplacing(text.toArray(), text.length())))
        : text;
  }

  private void escaped(Bytes text, boolean inQuotes) throws IOException {
    int end = out.bytesWorthWriting(text.length());
    int written = 0;
    // JSON in a CSV field needs no apostrophe, because it can escape the sign of a formula.
    // A string may follow a comma, which starts a cell where TSV is taken for CSV.
    int sign = csv != null && csv.mayStartCell(',') ? Formulas.signOfCell(text, 0) : -1;
    boolean inString = inQuotes;
    boolean afterBackslash = false;
    for (int at = 0; at < end; ) {
      int c = Characters.at(text, at);
      int size = Characters.sizeOf(c);
      if (c >= 0) {
        String escape = at == sign && inString ? unicodeEscape(c) : escape(c, inQuotes);
        if (style == CellStyle.MARKDOWN) {
          escape = forMarkdown(escape, text, at);
        } else if (csv != null) {
          sign = csv.mayStartCell(c) ? Formulas.signOfCell(text, at + 1) : sign;
          inString ^= c == '"' && !inQuotes && !afterBackslash;
          afterBackslash = c == '\\' && !afterBackslash;
        }
        if (escape != null) {
          out.copy(text, written, at);
          out.ascii(escape);
          written = at + size;
        }
      }
      at += size;
    }
    out.copy(text, written, end);
  }

  private static String unicodeEscape(int c) {
    return "\\u" + Integer.toHexString(0x10000 | c).substring(1);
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
}
