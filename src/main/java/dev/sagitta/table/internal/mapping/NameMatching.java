package dev.sagitta.table.internal.mapping;

import dev.sagitta.error.SchemaException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Matches the names of columns and record components, ignoring case and separators if it must. */
public final class NameMatching {
  private NameMatching() {}

  /**
   * Returns the position of the one candidate that equals a name or, if none does, of the one that
   * differs only in case and separators.
   *
   * @param wanted what the error calls the candidate, if there is none or more than one
   */
  public static int indexOf(String name, List<String> candidates, String wanted) {
    boolean exact = candidates.contains(name);
    List<String> found = new ArrayList<>();
    for (String candidate : candidates) {
      if (exact ? candidate.equals(name) : normalized(candidate).equals(normalized(name))) {
        found.add(candidate);
      }
    }
    if (found.size() != 1) {
      throw new SchemaException(
          "expected one "
              + wanted
              + (found.isEmpty()
                  ? ", found none among " + candidates
                  : ", found the ambiguous " + found));
    }
    return candidates.indexOf(found.get(0));
  }

  /** Tells whether {@link #indexOf} would find one candidate or more. */
  public static boolean matchesAny(String name, List<String> candidates) {
    return candidates.stream()
        .anyMatch(candidate -> normalized(candidate).equals(normalized(name)));
  }

  /**
   * Returns a name such as {@code orderID} or {@code URLPath} as {@code order_id} or {@code
   * url_path}.
   */
  public static String inSnakeCase(String name) {
    return name.replaceAll("(?<=[\\p{Ll}0-9])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})", "_")
        .toLowerCase(Locale.ROOT);
  }

  private static String normalized(String name) {
    return name.replace("_", "").replace("-", "").replace(" ", "").toLowerCase(Locale.ROOT);
  }
}
