package dev.sagitta.table.internal.metadata;

import dev.sagitta.internal.value.JsonStrings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * JSON as a tree that can be changed and written again with nothing lost. Its nodes are ordered
 * maps, lists, strings and {@link Literal}s. Each method throws {@link Unreadable} at what it does
 * not expect.
 */
final class Json {
  static final Literal NULL = new Literal("null");

  // Python also writes NaN and the infinities.
  private static final Pattern LITERAL =
      Pattern.compile("null|true|false|NaN|-?(Infinity|\\d+(\\.\\d+)?([eE][-+]?\\d+)?)");

  private final String text;
  private final Matcher literal;
  private int at;
  private int parts;

  /** A number, a boolean or null, as it was written. */
  record Literal(String text) {}

  private Json(String text) {
    this.text = text;
    this.literal = LITERAL.matcher(text);
  }

  static Map<String, Object> parseObject(String text) {
    Unreadable.unless(text.length() <= Unreadable.MAX_LENGTH);
    Json json = new Json(text);
    Object root = json.value(0);
    json.skipSpace();
    Unreadable.unless(json.at == text.length());
    return object(root);
  }

  @SuppressWarnings("unchecked") // The tree has no other maps.
  static Map<String, Object> object(@Nullable Object node) {
    if (node instanceof Map<?, ?> map) {
      return (Map<String, Object>) map;
    }
    throw new Unreadable();
  }

  @SuppressWarnings("unchecked") // The tree has no other lists.
  static List<Object> array(@Nullable Object node) {
    if (node instanceof List<?> list) {
      return (List<Object>) list;
    }
    throw new Unreadable();
  }

  static long integer(@Nullable Object node) {
    try {
      return Long.parseLong(node instanceof Literal number ? number.text() : "");
    } catch (NumberFormatException e) {
      throw new Unreadable();
    }
  }

  /** Returns the value of a number, and NaN for anything else. */
  static double number(Object node) {
    try {
      return node instanceof Literal number ? Double.parseDouble(number.text()) : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  static Literal of(long number) {
    return new Literal(Long.toString(number));
  }

  static String format(Object node) {
    StringBuilder out = new StringBuilder();
    append(node, out);
    return out.toString();
  }

  private static void append(Object node, StringBuilder out) {
    String separator = "";
    if (node instanceof Map) {
      out.append('{');
      for (Map.Entry<String, Object> member : object(node).entrySet()) {
        out.append(separator).append(JsonStrings.quote(member.getKey())).append(": ");
        append(member.getValue(), out);
        separator = ", ";
      }
      out.append('}');
    } else if (node instanceof List) {
      out.append('[');
      for (Object item : array(node)) {
        append(item, out.append(separator));
        separator = ", ";
      }
      out.append(']');
    } else {
      out.append(node instanceof Literal bare ? bare.text() : JsonStrings.quote((String) node));
    }
  }

  private Object value(int depth) {
    Unreadable.unless(depth < Unreadable.MAX_DEPTH && parts++ < Unreadable.MAX_PARTS);
    if (take('"')) {
      return restOfString();
    } else if (take('[')) {
      List<Object> items = new ArrayList<>();
      while (!take(']')) {
        Unreadable.unless(items.isEmpty() || take(','));
        items.add(value(depth + 1));
      }
      return items;
    } else if (take('{')) {
      Map<String, Object> members = new LinkedHashMap<>();
      while (!take('}')) {
        Unreadable.unless((members.isEmpty() || take(',')) && take('"'));
        String key = restOfString();
        Unreadable.unless(take(':'));
        members.put(key, value(depth + 1)); // The last of a repeated key wins, as in Python.
      }
      return members;
    }
    Unreadable.unless(literal.region(at, text.length()).lookingAt());
    at = literal.end();
    return new Literal(literal.group());
  }

  private String restOfString() {
    StringBuilder string = new StringBuilder();
    for (char c = next(); c != '"'; c = next()) {
      if (c != '\\') {
        string.append(c);
      } else if (text.startsWith("u", at)) {
        at++;
        string.append((char) (nextHex() << 12 | nextHex() << 8 | nextHex() << 4 | nextHex()));
      } else {
        int letter = "\"\\/bfnrt".indexOf(next());
        Unreadable.unless(letter >= 0);
        string.append("\"\\/\b\f\n\r\t".charAt(letter));
      }
    }
    return string.toString();
  }

  private int nextHex() {
    int digit = Character.digit(next(), 16);
    Unreadable.unless(digit >= 0);
    return digit;
  }

  private char next() {
    Unreadable.unless(at < text.length());
    return text.charAt(at++);
  }

  /** Skips white space, then takes a character if it comes next. */
  private boolean take(char wanted) {
    skipSpace();
    boolean found = at < text.length() && text.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private void skipSpace() {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
  }
}
