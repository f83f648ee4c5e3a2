package dev.sagitta.spark.internal.io;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The options of a read or a write. Letter case is ignored in their names and values. */
public record Options(CaseInsensitiveStringMap given) {
  /** Takes options as Spark passes them. */
  public static Options of(scala.collection.immutable.Map<String, String> options) {
    Map<String, String> given = new HashMap<>();
    options.iterator().foreach(option -> given.put(option._1(), option._2()));
    return new Options(new CaseInsensitiveStringMap(given));
  }

  /** Returns the meaning of an option's value, or that of {@code fallback} if it is not given. */
  public <T> T choice(String name, String fallback, Map<String, T> meanings) {
    String value = given.getOrDefault(name, fallback);
    T meaning = meanings.get(value.toLowerCase(Locale.ROOT));
    if (meaning == null) {
      throw refusal(name, "one of " + String.join(", ", new TreeSet<>(meanings.keySet())), value);
    }
    return meaning;
  }

  /** Tells whether an option is given as true. */
  public boolean flag(String name) {
    return choice(name, "false", Map.of("true", true, "false", false));
  }

  /** Returns an option that must be a whole number from 1 up. */
  public int count(String name, int fallback) {
    String value = given.getOrDefault(name, Integer.toString(fallback));
    if (!value.matches("[1-9][0-9]{0,8}")) {
      throw refusal(name, "a number from 1 to 999999999", value);
    }
    return Integer.parseInt(value);
  }

  private static IllegalArgumentException refusal(String name, String expected, String found) {
    return new IllegalArgumentException(
        "the option " + name + " must be " + expected + ", but is \"" + found + "\"");
  }
}
