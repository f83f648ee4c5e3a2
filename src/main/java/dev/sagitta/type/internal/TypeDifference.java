package dev.sagitta.type.internal;

import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;

/** Words how two types differ, even where they print alike. */
public final class TypeDifference {
  private TypeDifference() {}

  /** Returns "A, found B" for two unequal types, and then the difference that those leave out. */
  public static String describe(DataType expected, DataType found) {
    String both = expected + ", found " + found;
    return expected.toString().equals(found.toString())
        ? both + ": " + hidden(expected, found)
        : both;
  }

  /** A type's text shows neither the metadata of its children nor every one of their names. */
  private static String hidden(DataType expected, DataType found) {
    if (expected instanceof DictionaryType ours && found instanceof DictionaryType theirs) {
      return hidden(ours.valueType(), theirs.valueType());
    }
    for (int i = 0; i < Math.min(expected.children().size(), found.children().size()); i++) {
      Field ours = expected.children().get(i);
      Field theirs = found.children().get(i);
      if (!ours.name().equals(theirs.name())) {
        return "expected a child field named \""
            + ours.name()
            + "\", found \""
            + theirs.name()
            + "\"";
      } else if (!ours.metadata().equals(theirs.metadata())) {
        return "expected the child field \""
            + ours.name()
            + "\" to have the metadata "
            + ours.metadata()
            + ", found "
            + theirs.metadata();
      } else if (!ours.equals(theirs)) {
        return hidden(ours.type(), theirs.type());
      }
    }
    return "expected the child fields " + expected.children() + ", found " + found.children();
  }
}
