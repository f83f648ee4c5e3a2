package dev.sagitta.cli;

import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Condition;
import dev.sagitta.table.Table;
import dev.sagitta.text.internal.DisplayWidth;
import dev.sagitta.type.Schema;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The condition of {@code --where}, in a small part of SQL. Each error points at its place. */
final class WhereClause {
  private static final int MAX_DEPTH = 100;
  private static final int QUOTED_CHARACTERS = 20;
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{M}\\p{N}_.]+");
  private static final Pattern BARE_VALUE = Pattern.compile("[\\p{L}\\p{N}_.:+-]+");

  final Condition condition;
  final Set<String> columns = new LinkedHashSet<>();
  private final String text;
  private int at;

  /** What can be checked only once the schema is known, by its place in the text. */
  private final Map<Integer, Consumer<Table>> checks = new LinkedHashMap<>();

  WhereClause(String text) {
    this.text = text;
    this.condition = alternatives(0);
    if (skipSpaces() < text.length()) {
      throw error(at, "expected and, or, or the end");
    }
  }

  /** Throws if the condition does not suit a schema. */
  void check(Schema schema) {
    Table empty = Table.of(schema, List.of());
    checks.forEach(
        (place, check) -> {
          try {
            check.accept(empty);
          } catch (SchemaException e) {
            throw error(place, String.valueOf(e.getMessage()));
          }
        });
  }

  private Condition alternatives(int depth) {
    Condition any = conjunction(depth);
    while (takes("or") || takes("||")) {
      any = any.or(conjunction(depth));
    }
    return any;
  }

  private Condition conjunction(int depth) {
    Condition all = operand(depth);
    while (takes("and") || takes("&&")) {
      all = all.and(operand(depth));
    }
    return all;
  }

  private Condition operand(int depth) {
    if (depth > MAX_DEPTH) {
      throw error(at, "this is nested more than " + MAX_DEPTH + " deep");
    } else if (takes("not") || takes("!")) {
      return Condition.not(operand(depth + 1));
    } else if (takes("(")) {
      Condition inner = alternatives(depth + 1);
      expect(")");
      return inner;
    }
    int start = skipSpaces();
    String column = isAt('"') || isAt('`') ? quoted() : bare(NAME, "a column's name");
    columns.add(column);
    checks.put(start, table -> table.column(column));
    int place = skipSpaces();
    Condition test = test(column);
    checks.merge(at == place ? start : place, table -> table.filter(test), Consumer::andThen);
    return test;
  }

  private Condition test(String column) {
    if (takes("==") || takes("=")) {
      return Condition.equal(column, value());
    } else if (takes("!=") || takes("<>")) {
      return Condition.notEqual(column, value());
    } else if (takes("<=")) {
      return Condition.lessOrEqual(column, value());
    } else if (takes(">=")) {
      return Condition.greaterOrEqual(column, value());
    } else if (takes("<")) {
      return Condition.less(column, value());
    } else if (takes(">")) {
      return Condition.greater(column, value());
    } else if (takes("is")) {
      boolean negated = takes("not");
      expect("null");
      return negated ? Condition.not(Condition.isNull(column)) : Condition.isNull(column);
    } else if (at == text.length()
        || isAt(')')
        || Stream.of("and", "or", "&&", "||").anyMatch(this::sees)) {
      return Condition.equal(column, true);
    }
    return takes("not") ? Condition.not(testInWords(column)) : testInWords(column);
  }

  private Condition testInWords(String column) {
    if (takes("in")) {
      expect("(");
      List<Object> values = new ArrayList<>();
      do {
        values.add(value());
      } while (takes(","));
      expect(")");
      return Condition.in(column, values);
    } else if (takes("between")) {
      Condition lower = Condition.greaterOrEqual(column, value());
      expect("and");
      return lower.and(Condition.lessOrEqual(column, value()));
    } else if (takes("contains")) {
      return Condition.contains(column, textValue());
    } else if (takes("starts")) {
      expect("with");
      return Condition.startsWith(column, textValue());
    }
    throw error(at, "expected =, !=, <, <=, >, >=, in, between, is null, starts with or contains");
  }

  private Object value() {
    int start = skipSpaces();
    if (isAt('\'') || isAt('"')) {
      return textValue();
    }
    String word = bare(BARE_VALUE, "a value");
    switch (word.toLowerCase(Locale.ROOT)) {
      case "true", "false" -> {
        return Boolean.parseBoolean(word);
      }
      case "nan" -> {
        return Double.NaN;
      }
      case "inf", "infinity", "-inf", "-infinity" -> {
        return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      }
      case "null" -> throw error(start, "nothing can be compared with null; write is null");
      default -> {
        return numberOrTime(word, start);
      }
    }
  }

  private Object numberOrTime(String word, int start) {
    try {
      return new BigDecimal(word);
    } catch (NumberFormatException e) {
      if (word.matches("[0-9]+[-:][0-9].*")) {
        return word;
      }
      throw error(start, "expected a number, or text in quotes");
    }
  }

  private String textValue() {
    int start = skipSpaces();
    if (!isAt('\'') && !isAt('"')) {
      throw error(at, "expected text in quotes");
    }
    boolean mayBeName = isAt('"');
    String value = quoted();
    checks.put(
        start,
        table -> {
          if (mayBeName && table.schema().contains(value)) {
            throw error(
                start, "two columns cannot be compared; if this is text, put it in single quotes");
          }
        });
    return value;
  }

  /** Reads what stands in quotes, where two quotes in a row are one. */
  private String quoted() {
    int start = at;
    char quote = text.charAt(start);
    StringBuilder content = new StringBuilder();
    do {
      int end = text.indexOf(quote, at + 1);
      if (end < 0) {
        throw error(start, "this quote is not closed");
      }
      content.append(text, at == start ? at + 1 : at, end);
      at = end + 1;
    } while (isAt(quote));
    return content.toString();
  }

  private String bare(Pattern form, String expected) {
    Matcher word = form.matcher(text).region(at, text.length());
    if (!word.lookingAt()) {
      throw error(at, "expected " + expected);
    }
    at = word.end();
    return word.group();
  }

  private void expect(String word) {
    if (!takes(word)) {
      throw error(at, "expected " + word);
    }
  }

  private boolean takes(String word) {
    boolean found = sees(word);
    at += found ? word.length() : 0;
    return found;
  }

  private boolean sees(String word) {
    int end = skipSpaces() + word.length();
    return text.regionMatches(true, at, word, 0, word.length())
        && !(Character.isLetter(word.charAt(0))
            && NAME.matcher(text).region(end, text.length()).lookingAt());
  }

  private boolean isAt(char wanted) {
    return at < text.length() && text.charAt(at) == wanted;
  }

  private int skipSpaces() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private UsageException error(int place, String problem) {
    String rest = DisplayWidth.cut(text.substring(place), QUOTED_CHARACTERS);
    return new UsageException(
        Option.WHERE.flag
            + ", at "
            + (rest.isEmpty()
                ? "its end"
                : "character " + (text.codePointCount(0, place) + 1) + " (" + rest + ")")
            + ": "
            + problem);
  }
}
