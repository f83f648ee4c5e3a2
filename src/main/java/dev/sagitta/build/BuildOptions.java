package dev.sagitta.build;

import static java.util.Objects.requireNonNull;

import dev.sagitta.build.internal.append.BuildSettings;
import dev.sagitta.build.internal.input.JsonValues;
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
public final class BuildOptions extends BuildSettings.Holder {
  private static final BuildOptions DEFAULTS = new BuildOptions(new BuildSettings());

  private BuildOptions(BuildSettings settings) {
    super(settings);
  }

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
    BuildSettings changed = copy();
    changed.fields = plus(changed.fields, field.name(), field);
    return new BuildOptions(changed);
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
    BuildSettings changed = copy();
    changed.maxBatchRows = Math.min(rows, Heap.MAX_ARRAY_LENGTH);
    return new BuildOptions(changed);
  }

  /**
   * Infers the smallest types that hold the values: the narrowest signed integer and decimal
   * precision, dictionaries for strings, and fixed-size lists where all lengths agree. Other values
   * of the same classes may then get other types.
   */
  public BuildOptions withCompact(boolean compact) {
    BuildSettings changed = copy();
    changed.compact = compact;
    return new BuildOptions(changed);
  }

  /** Writes the names of objects' members and classes in snake_case, at every depth. */
  public BuildOptions withSnakeCase(boolean snakeCase) {
    BuildSettings changed = copy();
    changed.snakeCase = snakeCase;
    return new BuildOptions(changed);
  }

  /**
   * Maps a class with this mapper wherever it occurs, in place of reflection. To read it too, pass
   * these options to {@link Mapper#of(Class, BuildOptions)}.
   */
  public <T> BuildOptions withMapper(Class<T> type, Mapper<T> mapper) {
    BuildSettings changed = copy();
    changed.shapes = changed.shapes.with(requireNonNull(type), mapper.shape);
    return new BuildOptions(changed);
  }

  /**
   * Lets the types that are given take what a JSON parser or {@code Table.toPlainMaps} gives: ISO
   * 8601 text for dates, times, timestamps, durations and intervals, text for UUIDs, WKT for
   * geometry, any JSON value for a variant, {@code "NaN"} and {@code "Infinity"} for floats, and
   * any number for float32, rounded to the nearest. Inferred types stay as they are.
   */
  public BuildOptions withJsonValues(boolean jsonValues) {
    BuildSettings changed = copy();
    changed.jsonValues = jsonValues ? new JsonValues() : null;
    return new BuildOptions(changed);
  }

  /**
   * Adds an extension type, which converts its Java values to stored ones. It takes precedence over
   * those that were added earlier or are built in.
   */
  public BuildOptions withExtension(Extension extension) {
    BuildSettings changed = copy();
    changed.extensions = new ArrayList<>(changed.extensions);
    changed.extensions.add(0, requireNonNull(extension, "extension"));
    return new BuildOptions(changed);
  }

  /**
   * Lets a function pick the child, by its position, for each value of a union type at any depth.
   * It never sees a null. Without one, a value goes to the first child that would give it back
   * unchanged, or else to the first that takes it exactly.
   */
  public BuildOptions withUnionPicker(UnionType type, ToIntFunction<Object> picker) {
    BuildSettings changed = copy();
    changed.unionPickers = plus(changed.unionPickers, type, picker);
    return new BuildOptions(changed);
  }

  /**
   * Starts the dictionary of the fields with this {@linkplain Field#withDictionaryId id} with these
   * values, in this order. Other values follow in the order in which they first appear.
   *
   * @throws NullPointerException if a value is null
   */
  public BuildOptions withDictionary(long id, List<?> values) {
    BuildSettings changed = copy();
    changed.dictionaries = plus(changed.dictionaries, id, List.<Object>copyOf(values));
    return new BuildOptions(changed);
  }

  /** Lowers the size of a full buffer, so that tests can reach it. */
  BuildOptions withMaxBufferBytes(int bytes) {
    BuildSettings changed = copy();
    changed.maxBufferBytes = bytes;
    return new BuildOptions(changed);
  }

  private static <K, V> Map<K, V> plus(Map<K, V> map, K key, V value) {
    Map<K, V> larger = new LinkedHashMap<>(map);
    larger.put(requireNonNull(key), requireNonNull(value));
    return larger;
  }

  private BuildSettings copy() {
    return BuildSettings.of(this).copy();
  }
}
