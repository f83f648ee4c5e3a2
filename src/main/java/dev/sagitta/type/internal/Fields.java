package dev.sagitta.type.internal;

import dev.sagitta.type.BinaryType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeBinaryType;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.ListType;
import dev.sagitta.type.MapType;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.RunEndType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import dev.sagitta.type.UnionType;
import dev.sagitta.type.Utf8Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** Takes nested fields apart and puts them together again. */
public final class Fields {
  private Fields() {}

  /** Returns a nested type with other children. Any other type is returned as it is. */
  public static DataType withChildren(DataType type, List<Field> children) {
    return switch (type.kind()) {
      case LIST -> new ListType(children.get(0), ((ListType) type).layout());
      case FIXED_SIZE_LIST ->
          new FixedSizeListType(children.get(0), ((FixedSizeListType) type).size());
      case STRUCT -> new StructType(children);
      case MAP -> new MapType(children.get(0), ((MapType) type).keysSorted());
      case UNION ->
          new UnionType(children, ((UnionType) type).typeIds(), ((UnionType) type).dense());
      case RUN_END -> new RunEndType(children.get(0), children.get(1));
      default -> type;
    };
  }

  /** Returns the field of a dictionary's values, which have no metadata of their own. */
  public static Field dictionaryValues(Field field) {
    return new Field(field.name(), ((DictionaryType) field.type()).valueType());
  }

  /** Returns the children of a field's type, or those of its dictionary's values. */
  public static List<Field> childrenOfValues(Field field) {
    return (field.type() instanceof DictionaryType type ? type.valueType() : field.type())
        .children();
  }

  /**
   * Returns a field without its dictionary or runs. An extension type that was on the values of the
   * runs moves to the field itself.
   */
  public static Field decoded(Field field) {
    if (field.type() instanceof DictionaryType encoded) {
      return decoded(field.withType(encoded.valueType()));
    } else if (field.type() instanceof RunEndType runs) {
      Field values = field.withType(runs.values().type());
      return decoded(withMetadataOf(values, runs.values()));
    }
    return field;
  }

  /** Returns a schema in which every column may be null. */
  public static Schema allNullable(Schema schema) {
    List<Field> fields = new ArrayList<>();
    for (Field field : schema.fields()) {
      fields.add(field.withNullable(true));
    }
    return new Schema(fields, schema.metadata());
  }

  /** Returns a field with those metadata entries of another whose keys it lacks. */
  public static Field withMetadataOf(Field field, Field other) {
    Field given = field.extensionName() == null ? other : other.withoutExtension();
    return field.withMetadata(merged(field.metadata(), given.metadata()));
  }

  /** Returns all entries of the first metadata, and those of the second that have other keys. */
  public static Metadata merged(Metadata first, Metadata second) {
    Set<String> keys = first.toMap().keySet();
    List<byte[]> entries = new ArrayList<>();
    for (int i = 0; i < first.size(); i++) {
      entries.add(first.keyBytes(i));
      entries.add(first.valueBytes(i));
    }
    for (int i = 0; i < second.size(); i++) {
      if (!keys.contains(second.key(i))) {
        entries.add(second.keyBytes(i));
        entries.add(second.valueBytes(i));
      }
    }
    return Metadata.ofBytes(entries);
  }

  /** Returns the entries whose keys pass a test. */
  public static Metadata filtered(Metadata metadata, Predicate<String> keepsKey) {
    List<byte[]> entries = new ArrayList<>();
    for (int i = 0; i < metadata.size(); i++) {
      if (keepsKey.test(metadata.key(i))) {
        entries.add(metadata.keyBytes(i));
        entries.add(metadata.valueBytes(i));
      }
    }
    return Metadata.ofBytes(entries);
  }

  /** Tells whether two types give the same Java values, as utf8 and large_utf8 do. */
  public static boolean differOnlyInLayout(DataType one, DataType other) {
    DataType ours = one.decoded();
    DataType theirs = other.decoded();
    List<Field> children = ours.children();
    boolean holdsBytes =
        ours instanceof Utf8Type
            || ours instanceof BinaryType
            || ours instanceof FixedSizeBinaryType;
    if (children.isEmpty() && !holdsBytes) {
      return ours.equals(theirs);
    }
    boolean same = ours.kind() == theirs.kind() && children.size() == theirs.children().size();
    for (int i = 0; same && i < children.size(); i++) {
      same = differOnlyInLayout(children.get(i).type(), theirs.children().get(i).type());
    }
    return same;
  }

  /** Tells whether two fields have the same extension type and parameters, or both have none. */
  public static boolean haveSameExtension(Field one, Field other) {
    return Objects.equals(one.extensionName(), other.extensionName())
        && Objects.toString(one.extensionMetadata(), "")
            .equals(Objects.toString(other.extensionMetadata(), ""));
  }

  /**
   * Returns for each wanted field the position of the one with its name among others, or -1. Where
   * a name is repeated, the second goes with the second, and so on.
   */
  public static int[] positions(List<Field> wanted, List<Field> among) {
    Map<String, Deque<Integer>> unmatched = new HashMap<>();
    for (int i = 0; i < among.size(); i++) {
      unmatched.computeIfAbsent(among.get(i).name(), name -> new ArrayDeque<>(1)).add(i);
    }
    int[] positions = new int[wanted.size()];
    for (int i = 0; i < positions.length; i++) {
      Deque<Integer> named = unmatched.get(wanted.get(i).name());
      positions[i] = named == null || named.isEmpty() ? -1 : named.remove();
    }
    return positions;
  }

  /** Tells whether the keys of a map are text, so that JSON can have it as an object. */
  public static boolean hasTextKeys(MapType map) {
    return map.key().type().decoded() instanceof Utf8Type;
  }

  /** Returns a field's type as an error shows it, with any extension type around it. */
  public static String typeText(Field field) {
    return field.withName("").withNullable(true).toString().substring(": ".length());
  }

  /** Returns the dotted path of a child field. The root's path is empty. */
  public static String childPath(String parent, String name) {
    return parent.isEmpty() ? name : parent + "." + name;
  }
}
