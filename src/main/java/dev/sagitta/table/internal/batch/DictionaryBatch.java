package dev.sagitta.table.internal.batch;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.PackedIntegers;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.internal.FieldPath;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Indices into a dictionary. They are called keys here, to tell them from the index of a row. */
public final class DictionaryBatch extends IndirectBatch {
  private static final int SMALL_DICTIONARY = 1024;
  private static final String[] NOT_DECODED = {};

  private final IntegerBatch indices;
  private final Dictionary dictionary;
  private final boolean isSelection;
  private final boolean text;
  private final PackedIntegers packedKeys;
  private final int packedRows;

  /** {@link #packedRows} if every key fits 32 bits, and otherwise 0. */
  private final int intKeyRows;

  // The decoded values of the first chunk, once one was asked for. Threads may race to set these.
  private @Nullable Object[] firstValues = NOT_DECODED;
  private @Nullable String[] firstStrings = NOT_DECODED;

  private DictionaryBatch(
      FieldNode node, IntegerBatch indices, Dictionary dictionary, boolean isSelection) {
    super(node);
    // The levels of an ordered dictionary are part of its type, whichever rows there are.
    this.isSelection = isSelection && !((DictionaryType) node.type).ordered();
    this.indices = indices;
    this.dictionary = dictionary;
    this.packedKeys = indices.packed;
    this.packedRows = packedKeys.readable(node.length);
    this.intKeyRows = node.width <= Integer.BYTES ? packedRows : 0;
    this.text = ((DictionaryType) node.type).valueType().kind() == DataType.Kind.UTF8;
  }

  /** Returns a batch that looks up each of {@code indices} in a dictionary. */
  public static BaseBatch of(DataType type, IntegerBatch indices, Dictionary dictionary) {
    return new DictionaryBatch(indices.node.withType(type), indices, dictionary, false);
  }

  /** Returns the values that the keys refer to. */
  public Dictionary dictionaryValues() {
    return dictionary;
  }

  /** Returns a batch with the same nulls as this one, and other keys into another dictionary. */
  public DictionaryBatch withKeys(Bytes keys, Dictionary other) {
    return withKeys(node, keys, other);
  }

  private DictionaryBatch withKeys(FieldNode result, Bytes keys, Dictionary other) {
    IntegerBatch integers =
        (IntegerBatch) FixedWidthBatch.of(result.withType(indices.type()), keys);
    return new DictionaryBatch(integers.node.withType(type()), integers, other, isSelection);
  }

  /** Returns the key of a row that is not marked as null, or throws if the dictionary lacks it. */
  public int key(int index) {
    long key = indices.stored(index);
    if (!inDictionary(key)) {
      throw node.malformed(
          "index "
              + indices.value(index)
              + " at row "
              + node.row(index)
              + " is outside the dictionary ("
              + dictionary.length()
              + " values)");
    }
    return (int) key;
  }

  /**
   * Tells whether every row that is not marked as null, here or in a parent's validity bitmap, has
   * an index within the dictionary.
   */
  public boolean indicesFit(Bytes... parents) {
    int row = indices.nextOutOfRange(0, dictionary.length());
    while (row < length() && (isMarkedNull(row) || isHidden(row, parents))) {
      row = indices.nextOutOfRange(row + 1, dictionary.length());
    }
    return row == length();
  }

  private static boolean isHidden(int row, Bytes[] parents) {
    for (Bytes validity : parents) {
      if (row >>> 3 < validity.length() && !new Bitmap(validity, row + 1).get(row)) {
        return true;
      }
    }
    return false;
  }

  private boolean inDictionary(long key) {
    return key >= 0 && key < dictionary.length();
  }

  @Override
  public BaseBatch holder(int index) {
    return dictionary.chunkOf(key(index)).values;
  }

  @Override
  public int position(int index) {
    int key = key(index);
    return key - dictionary.chunkOf(key).start;
  }

  @Override
  public boolean holdsNulls() {
    return dictionary.mayHaveNulls();
  }

  @Override
  public @Nullable Object get(int index) {
    if (isMarkedNull(index)) {
      return null;
    }
    Object cached = cachedValue(index);
    return cached != null ? cached : lookUp(index);
  }

  /**
   * Returns the value of a row if it lies in the first chunk and has been decoded, and else null.
   */
  private @Nullable Object cachedValue(int index) {
    @Nullable Object[] values = firstValues;
    long key = index < packedRows ? packedKeys.get(index) : -1;
    return key >= 0 && key < values.length ? values[(int) key] : null;
  }

  private @Nullable Object lookUp(int index) {
    int key = key(index);
    try {
      Dictionary.Chunk chunk = dictionary.chunkOf(key);
      DecodedValues decoded = DecodedValues.of(chunk);
      if (chunk.start == 0 && firstValues != decoded.slots) {
        firstValues = decoded.slots;
        firstStrings = decoded.slots instanceof String[] strings ? strings : NOT_DECODED;
      }
      return decoded.get(key - chunk.start);
    } catch (ConversionException e) {
      throw node.located(e, index);
    }
  }

  @Override
  public Object convert(int index, Class<?> type) {
    boolean usual = type == Object.class || (text && type == String.class);
    return usual ? requireNonNull(get(index)) : super.convert(index, type);
  }

  @Override
  public @Nullable String getString(int index) {
    if (isMarkedNull(index)) {
      return null;
    }
    int key = index < intKeyRows ? (int) packedKeys.get(index) : -1;
    @Nullable String[] strings = firstStrings;
    String cached = key >= 0 && key < strings.length ? strings[key] : null;
    return cached != null ? cached : lookUpString(index);
  }

  private @Nullable String lookUpString(int index) {
    return text && lookUp(index) instanceof String string ? string : super.getString(index);
  }

  @Override
  public BaseBatch indices() {
    return indices;
  }

  @Override
  public BaseBatch dictionary() {
    return dictionary.values();
  }

  @Override
  public BaseBatch slice(FieldNode part, int from, int to) {
    return new DictionaryBatch(
        part, (IntegerBatch) indices.part(from, to), dictionary, isSelection);
  }

  @Override
  public BaseBatch withSelection(boolean selection) {
    boolean changes = selection != isSelection && !((DictionaryType) type()).ordered();
    return changes ? new DictionaryBatch(node, indices, dictionary, selection) : this;
  }

  @Override
  public boolean isSelection() {
    return isSelection;
  }

  @Override
  public BaseBatch gather(FieldNode result, BaseBatch[] sources, CopyPlan plan) {
    long rows = 0;
    boolean selection = false;
    for (BaseBatch source : sources) {
      rows += source.length();
      selection |= source.isSelection();
    }
    return gatherKeys(result, sources, plan).withSelection(selection || plan.rows() != rows);
  }

  private BaseBatch gatherKeys(FieldNode result, BaseBatch[] sources, CopyPlan plan) {
    BaseBatch[] allIndices = new BaseBatch[sources.length];
    List<Dictionary> dictionaries = new ArrayList<>();
    for (int i = 0; i < sources.length; i++) {
      allIndices[i] = ((DictionaryBatch) sources[i]).indices;
      dictionaries.add(((DictionaryBatch) sources[i]).dictionary);
    }
    Dictionary longest = Dictionary.longestOf(dictionaries);
    if (longest == null) {
      dictionaries = plan.size() == 0 ? List.of(dictionary) : usedDictionaries(sources, plan);
      longest = Dictionary.longestOf(dictionaries);
    }
    if (longest == null) {
      DictionaryMerger merger = new DictionaryMerger(mergeBase(dictionaries, plan.rows()));
      return withKeys(result, merger.keysOf(sources, plan), merger.dictionary());
    }
    BaseBatch gathered = indices.gather(result.withType(indices.type()), allIndices, plan);
    return of(type(), (IntegerBatch) gathered, longest);
  }

  /** Returns the dictionaries of the sources that the plan uses, in the order of the sources. */
  private static List<Dictionary> usedDictionaries(BaseBatch[] sources, CopyPlan plan) {
    boolean[] used = new boolean[sources.length];
    for (int range = 0; range < plan.size(); range++) {
      used[plan.source(range)] = true;
    }
    List<Dictionary> dictionaries = new ArrayList<>();
    for (int i = 0; i < sources.length; i++) {
      if (used[i]) {
        dictionaries.add(((DictionaryBatch) sources[i]).dictionary);
      }
    }
    return dictionaries;
  }

  /**
   * Returns the dictionary that the others are merged into. That is the first, unless hashing all
   * of its values would cost more than copying the rows does.
   */
  private Dictionary mergeBase(List<Dictionary> all, int rows) {
    if (((DictionaryType) type()).ordered()) {
      return OrderedMerge.of(all).dictionary();
    }
    return all.get(0).length() <= Math.max(rows, SMALL_DICTIONARY)
        ? all.get(0)
        : all.get(0).emptied();
  }

  /** Returns the indices with 0 under each null, where any other might trip another reader. */
  @Override
  public Bytes[] dataBuffers() {
    return indices.withoutHiddenValues().dataBuffers();
  }

  @Override
  boolean hidesValues() {
    return false;
  }

  @Override
  public void checkRows(RowSet rows, boolean strict) {
    indices.check(rows, strict);
    boolean isWhole = rows.size() == 1 && rows.end(0) - rows.start(0) == length();
    RowSet valid = isWhole && indicesFit() ? new RowSet() : rows.where(validity);
    for (int range = 0; range < valid.size(); range++) {
      for (int i = valid.start(range), end = valid.end(range); i < end; i++) {
        key(i);
      }
    }
    dictionary.validate(strict);
  }

  @Override
  public BaseBatch withPath(FieldPath path) {
    return new DictionaryBatch(
        node.withPath(path), (IntegerBatch) indices.withPath(path), dictionary, isSelection);
  }

  @Override
  boolean isBlank(RowSet rows) {
    // A key of 0 is valid only if there is a first value.
    return indices.isBlank(rows) && (dictionary.length() > 0 || markedNulls() == length());
  }
}
