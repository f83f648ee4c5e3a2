package dev.sagitta.spark.internal.type;

import dev.sagitta.error.SchemaException;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Finds columns or members by name as Spark does, which by default ignores letter case. */
public final class FieldNames {
  /** The position of a name that there is no field for. */
  public static final int ABSENT = -1;

  private static final int AMBIGUOUS = -2;

  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> inLowerCase = new HashMap<>();

  /** Takes names of which none is repeated. */
  public FieldNames(List<String> names, boolean caseSensitive) {
    for (int i = 0; i < names.size(); i++) {
      exact.put(names.get(i), i);
      if (!caseSensitive) {
        inLowerCase.merge(names.get(i).toLowerCase(Locale.ROOT), i, (first, second) -> AMBIGUOUS);
      }
    }
  }

  /** Returns the names that Spark knows fields by. It allows no repeats, so they get a suffix. */
  public static List<String> unique(List<Field> fields) {
    return new Schema(fields).uniqueNames();
  }

  /** Returns the position of a name, or {@link #ABSENT}. */
  public int positionOf(String name) {
    int loose = inLowerCase.getOrDefault(name.toLowerCase(Locale.ROOT), ABSENT);
    int position = exact.getOrDefault(name, loose);
    if (position == AMBIGUOUS) {
      throw ambiguous(name);
    }
    return position;
  }

  static SchemaException ambiguous(String name) {
    return new SchemaException(
        "several fields are called \""
            + name
            + "\" in different letter case; set spark.sql.caseSensitive to true");
  }
}
