package dev.sagitta.internal.value;

/** Writes strings as JSON. */
public final class JsonStrings {
  private JsonStrings() {}

  /** Returns text in quotation marks, with all but printable ASCII escaped. */
  public static String quote(String text) {
    StringBuilder json = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || c == '"' || c == '\\') {
        json.append(escape(c));
      } else {
        json.append(c);
      }
    }
    return json.append('"').toString();
  }

  /** Returns the escape sequence of a character. */
  public static String escape(int c) {
    return switch (c) {
      case '"' -> "\\\"";
      case '\\' -> "\\\\";
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      // The leading 1, which is cut off, pads the code to four digits.
      default -> "\\u" + Integer.toHexString(0x10000 | c).substring(1);
    };
  }
}
