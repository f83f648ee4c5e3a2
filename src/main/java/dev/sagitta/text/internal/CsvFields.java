package dev.sagitta.text.internal;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.text.TextBuffer;
import java.io.IOException;

/** Writes text as a field of CSV or TSV, with the quotes and the formula guard that it needs. */
final class CsvFields {
  private final TextBuffer out;
  private final char delimiter;
  private final boolean guardsFormulas;
  private long guardedCells;

  CsvFields(TextBuffer out, TextSettings settings) {
    this.out = out;
    this.delimiter = settings.style == CellStyle.TSV ? '\t' : ',';
    this.guardsFormulas = settings.guardsFormulas;
  }

  long guardedCellCount() {
    return guardedCells;
  }

  void writeName(Bytes name) throws IOException {
    // Excel takes a first line such as sep=x to name the separator, which may be any character.
    boolean namesSeparator = name.length() >= 4 && "sep=".equalsIgnoreCase(name.decodeUtf8(0, 4));
    write(name, guardsFormulas && (namesSeparator || startsAsFormula(name)));
  }

  void writeValue(Bytes text) throws IOException {
    write(text, guardsFormulas && startsAsFormula(text));
  }

  /** Writes a value that is known to have no quotation mark, separator or line break. */
  void writeOrdinary(Bytes text) throws IOException {
    if (isBlank(text) || startsAsFormula(text)) {
      writeValue(text);
    } else {
      out.copy(text, 0, text.length());
    }
  }

  private static boolean startsAsFormula(Bytes text) {
    return text.length() > 0
        && text.getByte(0) <= '@'
        && (Formulas.isTabOrLineBreak(text.getByte(0)) || Formulas.startsAt(text, 0));
  }

  private void write(Bytes text, boolean guardsStart) throws IOException {
    if (!guardsStart && !needsQuotes(text)) {
      out.copy(text, 0, text.length());
      return;
    }
    out.ascii(guardsStart ? "\"'" : "\"");
    boolean guarded = guardsStart;
    int written = 0;
    for (int at = 0; at < text.length(); at++) {
      byte c = text.getByte(at);
      if (c == '"' || (mayStartCell(c) && Formulas.startsAt(text, at + 1))) {
        out.copy(text, written, at + 1);
        out.put(c == '"' ? '"' : '\'');
        written = at + 1;
        guarded |= c != '"';
      }
    }
    out.copy(text, written, text.length());
    out.put('"');
    guardedCells += guarded ? 1 : 0;
  }

  /**
   * Tells whether the guard must allow for a new cell after a character. A reader that splits at
   * the file's own delimiter also heeds the quotes, so that one starts none.
   */
  boolean mayStartCell(int c) {
    return guardsFormulas && c != delimiter && Formulas.isSeparator(c);
  }

  private boolean needsQuotes(Bytes text) {
    for (int at = 0; at < text.length(); at++) {
      byte c = text.getByte(at);
      if ((c <= ',' || c == ';' || c == '|') && isQuoted(c, text, at)) {
        return true;
      }
    }
    return isBlank(text);
  }

  private boolean isQuoted(byte c, Bytes text, int at) {
    return c == delimiter
        || c == '"'
        || c == '\n'
        || c == '\r'
        || (mayStartCell(c) && Formulas.signOfCell(text, at + 1) >= 0);
  }

  /** Without quotes, empty text would be a null, and pandas would skip a line of blanks. */
  private static boolean isBlank(Bytes text) {
    int at = 0;
    while (at < text.length() && (text.getByte(at) & 0xFF) <= ' ') {
      at++;
    }
    return at == text.length();
  }
}
