package dev.sagitta.table.internal.extension;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parses the JSON object that holds an extension type's parameters. The text is untrusted input.
 */
public final class JsonParameters {
  /** The limit for text whose values are all kept, which takes many times its size in memory. */
  private static final int MAX_LENGTH = 1 << 16;

  private static final int MAX_DEPTH = 32;

  /** Stands for {@code null}. */
  static final Object NULL = new Object();

  /**
   * Stands for any value that no known parameter uses: a number that is not an int, or a boolean.
   */
  private static final Object OTHER = new Object();

  private final String text;
  private int at;

  /** Collects the text of each member of the outermost object, if that is wanted. */
  private final @Nullable Map<String, String> sources;

  /** Whether the values inside objects and arrays are kept, rather than only checked. */
  private final boolean keepsValues;

  private JsonParameters(String text, @Nullable Map<String, String> sources, boolean keepsValues) {
    this.text = text;
    this.sources = sources;
    this.keepsValues = keepsValues;
  }

  /**
   * Returns the members of an object as maps, lists, strings and integers. Text that is absent,
   * malformed, too long or too deep has no members.
   */
  public static Map<?, ?> members(@Nullable String text) {
    boolean isShort = text != null && text.length() <= MAX_LENGTH;
    return isShort && parse(text, null, true) instanceof Map<?, ?> object ? object : Map.of();
  }

  /** Returns the string that some JSON is, or null if it is anything else. */
  public static @Nullable String stringOf(@Nullable String json) {
    return parse(json, null, false) instanceof String string ? string : null;
  }

  /** Tells whether text is an object, perhaps an empty one. */
  public static boolean isObject(String text) {
    return parse(text, null, false) instanceof Map;
  }

  /**
   * Does what {@link #members} does for text of any length, but leaves the value of each member as
   * JSON text.
   */
  public static Map<String, String> membersAsJson(@Nullable String text) {
    Map<String, String> sources = new HashMap<>();
    return parse(text, sources, false) instanceof Map ? sources : Map.of();
  }

  private static @Nullable Object parse(
      @Nullable String text, @Nullable Map<String, String> sources, boolean keepsValues) {
    if (text == null) {
      return null;
    }
    try {
      JsonParameters json = new JsonParameters(text, sources, keepsValues);
      Object value = json.value(0);
      json.skipSpace();
      return json.at == text.length() ? value : null;
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  private Object value(int depth) {
    require(depth < MAX_DEPTH);
    if (take('{')) {
      return object(depth);
    } else if (take('[')) {
      return array(depth);
    }
    return take('"') ? string() : literal();
  }

  private Object object(int depth) {
    Map<String, Object> members = new HashMap<>();
    while (!take('}')) {
      require((members.isEmpty() || take(',')) && take('"'));
      String key = string();
      require(take(':'));
      int start = at;
      Object value = value(depth + 1);
      // A repeated key counts as malformed, because JSON parsers disagree on which value wins.
      require(members.put(key, keepsValues ? value : OTHER) == null);
      if (sources != null && depth == 0) {
        sources.put(key, text.substring(start, at).trim());
      }
    }
    return members;
  }

  private Object array(int depth) {
    List<Object> items = new ArrayList<>();
    for (boolean isFirst = true; !take(']'); isFirst = false) {
      require(isFirst || take(','));
      Object item = value(depth + 1);
      if (keepsValues) {
        items.add(item);
      }
    }
    return items;
  }

  /** Reads the rest of a string whose opening quote was taken. */
  private String string() {
    StringBuilder string = new StringBuilder();
    for (char c = next(); c != '"'; c = next()) {
      require(c >= ' ');
      string.append(c == '\\' ? escaped() : c);
    }
    return string.toString();
  }

  private char escaped() {
    char kind = next();
    if (kind != 'u') {
      int known = "\"\\/bfnrt".indexOf(kind);
      require(known >= 0);
      return "\"\\/\b\f\n\r\t".charAt(known);
    }
    int code = 0;
    for (int i = 0; i < 4; i++) {
      char digit = next();
      require(digit <= 'f' && Character.digit(digit, 16) >= 0);
      code = code * 16 + Character.digit(digit, 16);
    }
    return (char) code;
  }

  private Object literal() {
    int start = at;
    if (takeText("null")) {
      return NULL;
    } else if (!takeText("true") && !takeText("false")) {
      takeText("-");
      require(takeText("0") || takeDigits());
      require(!takeText(".") || takeDigits());
      if (takeText("e") || takeText("E")) {
        require(takeDigits() || ((takeText("+") || takeText("-")) && takeDigits()));
      }
    }
    try {
      return keepsValues ? Integer.valueOf(text.substring(start, at)) : OTHER;
    } catch (NumberFormatException notAnInt) {
      return OTHER;
    }
  }

  private boolean takeDigits() {
    int start = at;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at > start;
  }

  /** Takes these characters if they come next. */
  private boolean takeText(String wanted) {
    boolean found = text.startsWith(wanted, at);
    at += found ? wanted.length() : 0;
    return found;
  }

  /** Skips white space, then takes a character if it comes next. */
  private boolean take(char wanted) {
    skipSpace();
    return takeText(String.valueOf(wanted));
  }

  private void skipSpace() {
    while (at < text.length() && " \t\r\n".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
  }

  private char next() {
    require(at < text.length());
    return text.charAt(at++);
  }

  /**
   * Throws an {@link IllegalArgumentException}, which marks the parameters as malformed, unless the
   * condition is true.
   */
  static void require(boolean condition) {
    if (!condition) {
      throw new IllegalArgumentException();
    }
  }
}
