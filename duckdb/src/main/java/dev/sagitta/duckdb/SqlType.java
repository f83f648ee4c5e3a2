package dev.sagitta.duckdb;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The type of a value as DuckDB spells it, which tells more than the Arrow type that it exports.
 *
 * @param text the spelling without its quoted parts, after a member's name if it has one
 */
record SqlType(String text) {
  private static final Pattern QUOTED = Pattern.compile("'[^']*'|\"[^\"]*\"");

  /** Takes a type such as {@code STRUCT(a BIT, "b c" MAP(INTEGER, UUID))[]}. */
  static SqlType parse(String spelling) {
    return new SqlType(QUOTED.matcher(spelling).replaceAll("_"));
  }

  /** Tells whether this is the type of a name such as {@code BIT}, which has no parameters. */
  boolean is(String name) {
    return endsWithWord(text, name);
  }

  /** Tells whether a {@code GEOMETRY} with a coordinate system lies at any depth. */
  boolean containsCrs() {
    return text.contains("GEOMETRY(");
  }

  /** Returns the types of the children that the Arrow type has: for a map, one of its entries. */
  List<SqlType> children() {
    if (text.endsWith("]")) {
      return List.of(new SqlType(text.substring(0, text.lastIndexOf('['))));
    } else if (!text.endsWith(")")) {
      return List.of();
    }
    int open = text.indexOf('(');
    String name = text.substring(0, open);
    if (endsWithWord(name, "MAP")) {
      return List.of(new SqlType("STRUCT" + text.substring(open)));
    }
    boolean hasMembers =
        endsWithWord(name, "STRUCT") || endsWithWord(name, "UNION") || endsWithWord(name, "TUPLE");
    return hasMembers ? members(open + 1) : List.of();
  }

  private List<SqlType> members(int start) {
    List<SqlType> members = new ArrayList<>();
    int depth = 0;
    for (int at = start; at < text.length(); at++) {
      char c = text.charAt(at);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (depth < 0 || (depth == 0 && c == ',')) {
        members.add(new SqlType(text.substring(start, at).strip()));
        start = at + 1;
      }
    }
    return members;
  }

  private static boolean endsWithWord(String text, String word) {
    return text.equals(word) || text.endsWith(" " + word);
  }
}
