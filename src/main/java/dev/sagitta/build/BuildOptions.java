package dev.sagitta.build;

import static java.util.Objects.requireNonNull;

import dev.sagitta.build.internal.append.BuildSettings;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.Extension;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.UnionType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** How Java values become columns. Immutable: each {@code with} method returns a changed copy. */
public final class BuildOptions {
  private static final BuildOptions DEFAULTS = new BuildOptions();

  // These are assigned only in a fresh copy, before any caller sees it.
  private Map<String, Field> fields = Map.of();
  private List<Extension> extensions = List.of();
  private Map<UnionType, ToIntFunction<Object>> unionPickers = Map.of();
  private Map<Long, List<Object>> dictionaries = Map.of();
  private int maxBatchRows = Heap.MAX_ARRAY_LENGTH;
  private int maxBufferBytes = Heap.MAX_ARRAY_LENGTH;
  private boolean compact;
  private boolean jsonValues;

  private BuildOptions() {}

  /** Returns the options that infer every type by Java class, and make batches as large as fit. */
  public static BuildOptions defaults() {
    return DEFAULTS;
  }

  /** Gives the table's column of this name a type, so that it is not inferred. */
  public BuildOptions withType(String column, DataType type) {
    return withField(new Field(column, type));
  }

  /** Gives the table's column of the field's name that field's type, nullability and metadata. */
  public BuildOptions withField(Field field) {
    BuildOptions copy = copy();
    copy.fields = plus(fields, field.name(), field);
    return copy;
  }

  /**
   * Starts a new batch after this many rows.
   *
   * @throws IllegalArgumentException if {@code rows} is less than 1
   */
  public BuildOptions withMaxBatchRows(int rows) {
    if (rows < 1) {
      throw new IllegalArgumentException("expected 1 or more rows per batch, found " + rows);
    }
    BuildOptions copy = copy();
    copy.maxBatchRows = Math.min(rows, Heap.MAX_ARRAY_LENGTH);
    return copy;
  }

  /**
   * Infers the smallest types that hold the values: the narrowest signed integer and decimal
   * precision, dictionaries for strings, and fixed-size lists where all lengths agree. Other values
   * of the same classes may then get other types.
   */
  public BuildOptions withCompact(boolean compact) {
    BuildOptions copy = copy();
    copy.compact = compact;
    return copy;
  }

  /**
   * Lets the types that are given take what a JSON parser gives: ISO 8601 text for dates, times,
   * timestamps and durations, text for UUIDs, {@code "NaN"} and {@code "Infinity"} for floats, and
   * any number for float32, rounded to the nearest. Inferred types stay as they are.
   */
  public BuildOptions withJsonValues(boolean jsonValues) {
    BuildOptions copy = copy();
    copy.jsonValues = jsonValues;
    return copy;
  }

  /**
   * Adds an extension type, which converts its Java values to stored ones. It takes precedence over
   * those that were added earlier or are built in.
   */
  public BuildOptions withExtension(Extension extension) {
    BuildOptions copy = copy();
    copy.extensions = new ArrayList<>(extensions);
    copy.extensions.add(0, requireNonNull(extension, "extension"));
    return copy;
  }

  /**
   * Lets a function pick the child, by its position, for each value of a union type at any depth.
   * It never sees a null. Without one, a value goes to the first child that would give it back
   * unchanged, or else to the first that takes it exactly.
   */
  public BuildOptions withUnionPicker(UnionType type, ToIntFunction<Object> picker) {
    BuildOptions copy = copy();
    copy.unionPickers = plus(unionPickers, type, picker);
    return copy;
  }

  /**
   * Starts the dictionary of the fields with this {@linkplain Field#withDictionaryId id} with these
   * values, in this order. Other values follow in the order in which they first appear.
   *
   * @throws NullPointerException if a value is null
   */
  public BuildOptions withDictionary(long id, List<?> values) {
    BuildOptions copy = copy();
    copy.dictionaries = plus(dictionaries, id, List.<Object>copyOf(values));
    return copy;
  }

  /** Lowers the size of a full buffer, so that tests can reach it. */
  BuildOptions withMaxBufferBytes(int bytes) {
    BuildOptions copy = copy();
    copy.maxBufferBytes = bytes;
    return copy;
  }

  BuildSettings settings() {
    return new BuildSettings(
        fields,
        extensions,
        unionPickers,
        dictionaries,
        maxBatchRows,
        maxBufferBytes,
        compact,
        jsonValues);
  }

  private static <K, V> Map<K, V> plus(Map<K, V> map, K key, V value) {
    Map<K, V> larger = new LinkedHashMap<>(map);
    larger.put(requireNonNull(key), requireNonNull(value));
    return larger;
  }

  private BuildOptions copy() {
    BuildOptions copy = new BuildOptions();
    copy.fields = fields;
    copy.extensions = extensions;
    copy.unionPickers = unionPickers;
    copy.dictionaries = dictionaries;
    copy.maxBatchRows = maxBatchRows;
    copy.maxBufferBytes = maxBufferBytes;
    copy.compact = compact;
    copy.jsonValues = jsonValues;
    return copy;
  }
}
