package dev.sagitta.table.internal.metadata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.RunEndType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.Types;
import dev.sagitta.type.Utf8Type;
import dev.sagitta.type.internal.Fields;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps true what a field's own metadata says: its extension type, and its type in Polars. */
public final class FieldMetadata {
  /** The members of an enum. Polars reads any other value as null. */
  private static final List<String> ENUM_KEYS = List.of("_PL_ENUM_VALUES2", "_PL_ENUM_VALUES");

  private static final List<String> CATEGORY_KEYS = List.of("_PL_CATEGORICAL2", "_PL_CATEGORICAL");

  /** The extension types that allow any storage of one kind. */
  private static final Set<String> FLEXIBLE_EXTENSIONS =
      Set.of(
          "arrow.uuid",
          "arrow.json",
          "arrow.opaque",
          "arrow.fixed_shape_tensor",
          "arrow.variable_shape_tensor",
          "arrow.timestamp_with_offset",
          "arrow.parquet.variant",
          "parquet.variant");

  private FieldMetadata() {}

  /**
   * Tells whether a field's extension type is still true of its values in another type. One that is
   * not known here may name its storage in its parameters, so it allows no change at all.
   */
  public static boolean extensionSurvives(Field source, Field target) {
    Field bearer = extensionBearer(source);
    String name = bearer.extensionName();
    if (name == null
        || bearer.type().equals(target.type())
        || (!bearer.equals(source) && bearer.type().equals(extensionBearer(target).type()))) {
      return true;
    } else if (name.equals("arrow.bool8")) {
      return target.type().decoded().equals(Types.int8());
    }
    return source.type().decoded().kind() == target.type().decoded().kind()
        && (FLEXIBLE_EXTENSIONS.contains(name)
            || name.startsWith("geoarrow.")
            || name.startsWith("duckdb."));
  }

  /** Returns a field, or the values of its runs if it has no extension type of its own. */
  private static Field extensionBearer(Field field) {
    return field.extensionName() == null && field.type() instanceof RunEndType runs
        ? extensionBearer(runs.values())
        : field;
  }

  /**
   * Returns the field of a cast's result without Polars' keys, unless it is a dictionary of text.
   *
   * @throws SchemaException if it is an enum that lacks members of the source's
   */
  public static Field afterCast(Field source, Field target) {
    if (target.metadata().isEmpty()) {
      return target;
    } else if (!isCategorical(target)) {
      return source.type().equals(target.type()) ? target : withoutPolarsKeys(target);
    }
    List<String> old = members(source);
    List<String> wanted = members(target);
    if (old != null && wanted != null && !new HashSet<>(wanted).containsAll(old)) {
      throw conflict(target, source, target.name());
    }
    return target;
  }

  /**
   * Returns the field that holds the values of two, with only what is true of both. Of two enums,
   * it is the one that has all members of the other, in their order.
   *
   * @throws SchemaException if there is no such enum
   */
  public static Field joined(Field first, Field second, Field unified, String path) {
    if (unified.metadata().isEmpty() || first.equals(second)) {
      return unified;
    }
    Field field =
        extensionSurvives(first, unified) && extensionSurvives(second, unified)
            ? unified
            : unified.withoutExtension();
    List<String> ours = members(first);
    List<String> theirs = members(second);
    Metadata kept = Metadata.empty();
    if (ours != null && theirs != null) {
      Field larger = ours.size() >= theirs.size() ? first : second;
      if (!isSubsequence(ours, theirs) && !isSubsequence(theirs, ours)) {
        throw conflict(first, second, path);
      }
      kept = polarsKeys(larger);
    } else if (polarsKeys(first).equals(polarsKeys(second))) {
      kept = polarsKeys(first);
    }
    if (kept.equals(polarsKeys(field)) && isCategorical(field)) {
      return field;
    }
    field = withoutPolarsKeys(field);
    return isCategorical(field) ? field.withMetadata(Fields.merged(field.metadata(), kept)) : field;
  }

  /**
   * Returns a schema for trimmed dictionaries. Its Polars enums, at any depth, are plain
   * categories, since their lists of members would give away the values that were trimmed.
   */
  public static Schema withoutEnumMembers(Schema schema) {
    return new Schema(withoutEnumMembers(schema.fields()), schema.metadata());
  }

  private static List<Field> withoutEnumMembers(List<Field> fields) {
    List<Field> plain = new ArrayList<>();
    for (Field field : fields) {
      DataType type =
          Fields.withChildren(field.type(), withoutEnumMembers(field.type().children()));
      plain.add(
          field
              .withType(type)
              .withMetadata(Fields.filtered(field.metadata(), key -> !ENUM_KEYS.contains(key))));
    }
    return plain;
  }

  private static boolean isCategorical(Field field) {
    return field.type() instanceof DictionaryType type && type.valueType() instanceof Utf8Type;
  }

  private static boolean isPolarsKey(String key) {
    return ENUM_KEYS.contains(key) || CATEGORY_KEYS.contains(key);
  }

  private static Metadata polarsKeys(Field field) {
    return Fields.filtered(field.metadata(), FieldMetadata::isPolarsKey);
  }

  private static Field withoutPolarsKeys(Field field) {
    return field.withMetadata(Fields.filtered(field.metadata(), key -> !isPolarsKey(key)));
  }

  /**
   * Returns the members of an enum, or null if the field is none. Each is stored as its length in
   * bytes, a semicolon and its text.
   */
  public static @Nullable List<String> members(Field field) {
    String stored = field.metadata().get(ENUM_KEYS.get(0));
    stored = stored == null ? field.metadata().get(ENUM_KEYS.get(1)) : stored;
    if (stored == null) {
      return null;
    }
    byte[] bytes = stored.getBytes(UTF_8);
    String byByte = new String(bytes, ISO_8859_1);
    List<String> members = new ArrayList<>();
    try {
      int at = 0;
      while (at < bytes.length) {
        int start = byByte.indexOf(';', at) + 1;
        int length = Integer.parseInt(byByte.substring(at, start - 1));
        members.add(new String(bytes, start, length, UTF_8));
        at = start + length;
      }
      return members;
    } catch (NumberFormatException | IndexOutOfBoundsException malformed) {
      return null;
    }
  }

  private static boolean isSubsequence(List<String> part, List<String> whole) {
    int found = 0;
    for (String member : whole) {
      found += found < part.size() && part.get(found).equals(member) ? 1 : 0;
    }
    return found == part.size();
  }

  private static RuntimeException conflict(Field expected, Field found, String path) {
    return new SchemaException(
            "expected the members of one Polars enum, found "
                + shown(expected)
                + " and "
                + shown(found))
        .at(ErrorPlace.ofColumn(path));
  }

  private static String shown(Field field) {
    List<String> members = Objects.requireNonNull(members(field));
    int most = 20;
    return members.size() > most ? members.subList(0, most) + " and more" : members.toString();
  }
}
