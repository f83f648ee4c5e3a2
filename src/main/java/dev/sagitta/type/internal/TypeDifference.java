package dev.sagitta.type.internal;

import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.StructType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One way in which two schemas, fields or types differ, in words for an error or for a diff. */
public final class TypeDifference {
  private static final int DIFFERENCES_IN_ERROR = 3;

  /** What differs, such as {@code column "tags.item"}. */
  public final String subject;

  /** What the first side has, or null if it lacks the subject. */
  public final @Nullable String first;

  /** What the second side has, or null if it lacks the subject. */
  public final @Nullable String second;

  private TypeDifference(String subject, @Nullable String first, @Nullable String second) {
    this.subject = subject;
    this.first = first;
    this.second = second;
  }

  /** Returns how two lists of columns differ. Columns and struct members are matched by name. */
  public static List<TypeDifference> between(List<Field> first, List<Field> second) {
    Finder finder = new Finder("column");
    finder.compareMembers(first, second, "");
    return finder.found;
  }

  /** Returns how the metadata of two schemas differs. */
  public static List<TypeDifference> between(Metadata first, Metadata second) {
    Finder finder = new Finder("column");
    finder.compareMetadata(first, second, "the schema");
    return finder.found;
  }

  /** Returns "A, found B" for two unequal types, and then any difference that those leave out. */
  public static String describe(DataType expected, DataType found) {
    String both = expected + ", found " + found;
    if (!printAlike(expected, found)) {
      return both;
    }
    Finder finder = new Finder("child");
    finder.compareChildren(expected, found, "");
    return both + ": " + describe(finder.found);
  }

  /** Words the first few differences for an error, with the first side as the one expected. */
  public static String describe(List<TypeDifference> differences) {
    int shown = Math.min(differences.size(), DIFFERENCES_IN_ERROR);
    StringJoiner text = new StringJoiner("; ");
    for (TypeDifference difference : differences.subList(0, shown)) {
      text.add(
          difference.subject
              + (": expected " + (difference.first == null ? "none" : difference.first))
              + (", found " + (difference.second == null ? "none" : difference.second)));
    }
    return shown == differences.size()
        ? text.toString()
        : text + "; and " + (differences.size() - shown) + " more";
  }

  private static boolean printAlike(DataType a, DataType b) {
    return a.toString().equals(b.toString());
  }

  /** Walks two trees of fields side by side, and collects their differences. */
  private static final class Finder {
    final List<TypeDifference> found = new ArrayList<>();
    private final String noun;

    Finder(String noun) {
      this.noun = noun;
    }

    void compareMembers(List<Field> a, List<Field> b, String parent) {
      int[] inB = Fields.positions(a, b);
      boolean reordered = false;
      for (int i = 0, last = -1; i < inB.length; i++) {
        String path = Fields.childPath(parent, a.get(i).name());
        if (inB[i] < 0) {
          add(named(path), Fields.typeText(a.get(i)), null);
        } else {
          compareField(a.get(i), b.get(inB[i]), path);
          reordered |= inB[i] < last;
          last = inB[i];
        }
      }
      int[] inA = Fields.positions(b, a);
      for (int i = 0; i < inA.length; i++) {
        if (inA[i] < 0) {
          add(named(Fields.childPath(parent, b.get(i).name())), null, Fields.typeText(b.get(i)));
        }
      }
      if (reordered) {
        String subject =
            parent.isEmpty() ? "the order of the columns" : "the order within " + named(parent);
        add(subject, names(a), names(b));
      }
    }

    private void compareField(Field a, Field b, String path) {
      boolean areStructs = a.type() instanceof StructType && b.type() instanceof StructType;
      if (!areStructs && !printAlike(a.type(), b.type())) {
        add(named(path), a.type().toString(), b.type().toString());
      } else if (!a.type().equals(b.type())) {
        compareChildren(a.type(), b.type(), path);
      }
      if (a.nullable() != b.nullable()) {
        add(named(path), nullability(a), nullability(b));
      }
      compareMetadata(a.metadata(), b.metadata(), named(path));
    }

    /** A type's text shows neither the metadata of its children nor every one of their names. */
    void compareChildren(DataType a, DataType b, String parent) {
      if (a instanceof DictionaryType ours && b instanceof DictionaryType theirs) {
        compareChildren(ours.valueType(), theirs.valueType(), parent);
      } else if (a instanceof StructType || a.children().size() != b.children().size()) {
        compareMembers(a.children(), b.children(), parent);
      } else {
        for (int i = 0; i < a.children().size(); i++) {
          Field ours = a.children().get(i);
          Field theirs = b.children().get(i);
          String path = Fields.childPath(parent, ours.name());
          if (!ours.name().equals(theirs.name())) {
            add("the name of " + named(path), quoted(ours.name()), quoted(theirs.name()));
          }
          compareField(ours, theirs, path);
        }
      }
    }

    void compareMetadata(Metadata a, Metadata b, String owner) {
      if (a.equals(b)) {
        return;
      }
      int before = found.size();
      Map<String, Integer> inA = firstPositions(a);
      Map<String, Integer> inB = firstPositions(b);
      for (String key : Fields.merged(a, b).toMap().keySet()) {
        String subject = "the metadata " + quoted(key) + " of " + owner;
        Integer ours = inA.get(key);
        Integer theirs = inB.get(key);
        if (ours == null || theirs == null || !a.value(ours).equals(b.value(theirs))) {
          add(
              subject,
              ours == null ? null : quoted(a.value(ours)),
              theirs == null ? null : quoted(b.value(theirs)));
        } else if (!Arrays.equals(a.valueBytes(ours), b.valueBytes(theirs))) {
          // Bytes that are not UTF-8 all read as the same replacement character.
          add(subject, hex(a.valueBytes(ours)), hex(b.valueBytes(theirs)));
        }
      }
      if (found.size() == before) {
        // Only the order of the keys, or a repeated key, differs.
        add("the metadata of " + owner, a.toString(), b.toString());
      }
    }

    private static Map<String, Integer> firstPositions(Metadata metadata) {
      Map<String, Integer> positions = new HashMap<>();
      for (int i = 0; i < metadata.size(); i++) {
        positions.putIfAbsent(metadata.key(i), i);
      }
      return positions;
    }

    private void add(String subject, @Nullable String first, @Nullable String second) {
      found.add(new TypeDifference(subject, first, second));
    }

    private String named(String path) {
      return noun + " " + quoted(path);
    }

    private static String quoted(String text) {
      return '"' + text + '"';
    }

    private static String hex(byte[] bytes) {
      StringBuilder text = new StringBuilder("0x");
      for (byte b : bytes) {
        text.append(Character.forDigit((b >> 4) & 0xF, 16)).append(Character.forDigit(b & 0xF, 16));
      }
      return text.toString();
    }

    private static String nullability(Field field) {
      return field.nullable() ? "nullable" : "not nullable";
    }

    private static String names(List<Field> fields) {
      StringJoiner names = new StringJoiner(", ", "[", "]");
      for (Field field : fields) {
        names.add(field.name());
      }
      return names.toString();
    }
  }
}
