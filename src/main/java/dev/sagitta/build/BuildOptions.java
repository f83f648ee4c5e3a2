package dev.sagitta.build;

import static java.util.Objects.requireNonNull;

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

  // Set only on a fresh copy, before a caller sees it.
  Map<String, Field> fields = Map.of();
  List<Extension> extensions = List.of();
  Map<UnionType, ToIntFunction<Object>> unionPickers = Map.of();
  Map<Long, List<Object>> dictionaries = Map.of();
  int maxBatchRows = Heap.MAX_ARRAY_LENGTH;
  int maxBufferBytes = Heap.MAX_ARRAY_LENGTH;
  boolean compact;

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

  /** Starts a new batch after this many rows. */
  public BuildOptions withMaxBatchRows(int rows) {
    if (rows < 1) {
      throw new IllegalArgumentException("expected 1 or more rows per batch, found " + rows);
    }
    BuildOptions copy = copy();
    copy.maxBatchRows = Math.min(rows, Heap.MAX_ARRAY_LENGTH);
    return copy;
  }

  /**
   * Infers small types from the values, not stable ones from their classes: the narrowest signed
   * integer and decimal precision that fit, dictionaries for strings, and fixed-size lists where
   * all lengths agree.
   */
  public BuildOptions withCompact(boolean compact) {
    BuildOptions copy = copy();
    copy.compact = compact;
    return copy;
  }

  /** Adds an extension type's Java values. It is asked before those added earlier or built in. */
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
    return copy;
  }
}
