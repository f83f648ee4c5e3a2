package dev.sagitta.type;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.value.Spelling;
import dev.sagitta.type.internal.TypeDifference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The fields of a table, in order, and its custom metadata. Immutable. */
public final class Schema {
  private static final int NAMES_IN_ERROR = 100;
  private static final int CACHE_SLOTS = 32;
  private static final int MAX_NAMES_IN_SLOT = 4;

  private final List<Field> fields;
  private final Metadata metadata;
  private volatile @Nullable Map<String, Integer> positions;

  // Caches positionOf by the name. It keeps the caller's own String, so one
  // test of identity finds the literal that a loop passes again. Threads may race on a slot,
  // which is safe because entries are immutable.
  private final @Nullable CachedPosition[] positionCache = new CachedPosition[CACHE_SLOTS];

  /** Creates a schema with no metadata. */
  public Schema(List<Field> fields) {
    this(fields, Metadata.empty());
  }

  /** Creates a schema. */
  public Schema(List<Field> fields, Metadata metadata) {
    this.fields = List.copyOf(fields);
    this.metadata = requireNonNull(metadata, "metadata");
  }

  /** Returns the fields as an unmodifiable list. */
  public List<Field> fields() {
    return fields;
  }

  /** Returns the number of fields. */
  public int size() {
    return fields.size();
  }

  /**
   * Returns the field at a position.
   *
   * @throws IndexOutOfBoundsException if the index is negative or not below {@link #size}
   */
  public Field field(int index) {
    return fields.get(index);
  }

  /**
   * Returns the first field with this name.
   *
   * @throws SchemaException if there is none; its message lists the names that exist
   */
  public Field field(String name) {
    return fields.get(positionOf(name));
  }

  /** Tells whether a field has this name. */
  public boolean contains(String name) {
    return positions().containsKey(name);
  }

  /**
   * Returns the position of the first field with this name.
   *
   * @throws SchemaException if there is none; its message lists the names that exist
   */
  @SuppressWarnings({"ReferenceEquality", "StringEquality"}) // An equal name takes the slower way.
  public int positionOf(String name) {
    CachedPosition known = positionCache[slotOf(name)];
    for (; known != null; known = known.next) {
      if (known.name == name) {
        return known.position;
      }
    }
    return lookUpAndCache(name);
  }

  /** Unlike the hash code, this takes so little code that the getters of a row stay inlined. */
  private static int slotOf(String name) {
    return name.length() & (CACHE_SLOTS - 1);
  }

  private int lookUpAndCache(String name) {
    Integer position = positions().get(name);
    if (position == null) {
      throw noSuchColumn(name);
    }
    int slot = slotOf(name);
    CachedPosition others = positionCache[slot];
    if (others == null || others.depth < MAX_NAMES_IN_SLOT) {
      positionCache[slot] = new CachedPosition(name, position, others);
    }
    return position;
  }

  /** Returns the fields' names in order, as a new list. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (Field field : fields) {
      names.add(field.name());
    }
    return names;
  }

  /**
   * Returns the names in order, with each repeated name made unique by a suffix that no other field
   * has: {@code a, a_1, a_2}.
   */
  public List<String> uniqueNames() {
    List<String> names = names();
    if (positions().size() == names.size()) {
      return names;
    }
    Map<String, Integer> lastSuffix = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (positionOf(name) != i) {
        int suffix = lastSuffix.getOrDefault(name, 0) + 1;
        while (contains(name + "_" + suffix)) {
          suffix++;
        }
        lastSuffix.put(name, suffix);
        names.set(i, name + "_" + suffix);
      }
    }
    return names;
  }

  /** Returns the custom metadata. */
  public Metadata metadata() {
    return metadata;
  }

  /** Returns this schema with its metadata replaced. */
  public Schema withMetadata(Metadata metadata) {
    return new Schema(fields, metadata);
  }

  /**
   * Checks that another schema has the same fields as this one. The metadata of the fields must
   * match, and that of the schemas themselves is ignored.
   *
   * @throws SchemaException if the fields differ; its message names the first differences
   */
  public void requireSameFields(Schema other) {
    if (!fields.equals(other.fields)) {
      throw new SchemaException(
          "the schemas differ: "
              + TypeDifference.describe(TypeDifference.between(fields, other.fields)));
    }
  }

  private Map<String, Integer> positions() {
    Map<String, Integer> known = positions;
    if (known == null) {
      known = new HashMap<>();
      for (int i = 0; i < fields.size(); i++) {
        known.putIfAbsent(fields.get(i).name(), i);
      }
      positions = known;
    }
    return known;
  }

  private ArrowException noSuchColumn(String name) {
    StringJoiner names =
        new StringJoiner(", ", "the columns are ", "").setEmptyValue("there are no columns");
    for (Field field : fields.subList(0, Math.min(size(), NAMES_IN_ERROR))) {
      names.add('"' + field.name() + '"');
    }
    String more = size() > NAMES_IN_ERROR ? " and " + (size() - NAMES_IN_ERROR) + " more" : "";
    return new SchemaException(
            "no column named \""
                + name
                + "\"; "
                + names
                + more
                + Spelling.suggestion(name, names()))
        .because(ErrorReason.UNKNOWN_COLUMN);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Schema that
        && fields.equals(that.fields)
        && metadata.equals(that.metadata);
  }

  @Override
  public int hashCode() {
    return 31 * fields.hashCode() + metadata.hashCode();
  }

  @Override
  public String toString() {
    return "schema" + Field.join(fields);
  }

  private static final class CachedPosition {
    final String name;
    final int position;
    final @Nullable CachedPosition next;
    final int depth;

    CachedPosition(String name, int position, @Nullable CachedPosition next) {
      this.name = name;
      this.position = position;
      this.next = next;
      this.depth = next == null ? 1 : next.depth + 1;
    }
  }
}
