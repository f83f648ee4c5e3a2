package dev.sagitta.jdbc.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A type's name apart from its numbers, as in {@code DECIMAL(10, 2)} and {@code TIME(9) WITH TIME
 * ZONE}. For the items of an array, drivers give the precision and scale nowhere else.
 */
record TypeName(String bare, int precision, int scale) {
  private static final Pattern NUMBERS = Pattern.compile("\\((\\d{1,9})(?:, ?(\\d{1,9}))?\\)");

  /** Splits a name. If it has no numbers, the given precision and scale are used. */
  static TypeName of(String name, int precision, int scale) {
    Matcher numbers = NUMBERS.matcher(name);
    if (!numbers.find()) {
      return new TypeName(name, precision, scale);
    }
    int first = Integer.parseInt(numbers.group(1));
    int second = numbers.group(2) == null ? 0 : Integer.parseInt(numbers.group(2));
    return new TypeName(numbers.replaceFirst(""), first, name.startsWith("TIME") ? first : second);
  }

  /** Returns a type of the given kind, with this name's precision and scale. */
  SqlType as(SqlKind kind) {
    return SqlType.of(kind, bare, precision, scale);
  }
}
