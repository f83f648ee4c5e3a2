package dev.sagitta.batch;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Validation;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Indices into a dictionary. */
final class DictionaryBatch extends IndirectBatch {
  private static final int SMALL_DICTIONARY = 1024;

  final IntegerBatch indices;
  final Dictionary dictionary;
  private final boolean text;
  private final Dictionary.Chunk firstChunk;

  private DictionaryBatch(Node node, IntegerBatch indices, Dictionary dictionary) {
    super(node);
    this.indices = indices;
    this.dictionary = dictionary;
    this.firstChunk = dictionary.chunkOf(0);
    this.text = ((DictionaryType) node.type).valueType().kind() == DataType.Kind.UTF8;
  }

  static BaseBatch of(DataType type, IntegerBatch indices, Dictionary dictionary) {
    return new DictionaryBatch(indices.node.withType(type), indices, dictionary);
  }

  /** Returns the index in a row that is not masked. */
  int key(int index) {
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
   * Tells whether every row that is not masked, here or by a parent, has an index within the
   * dictionary.
   */
  boolean indicesFit(Bytes... parents) {
    int row = indices.nextOutside(0, dictionary.length());
    while (row < length() && (isMasked(row) || isHidden(row, parents))) {
      row = indices.nextOutside(row + 1, dictionary.length());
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
  BaseBatch holder(int index) {
    return dictionary.chunkOf(key(index)).values;
  }

  @Override
  int position(int index) {
    int key = key(index);
    return key - dictionary.chunkOf(key).start;
  }

  @Override
  boolean holdsNulls() {
    return dictionary.mayHaveNulls();
  }

  @Override
  public @Nullable Object get(int index) {
    if (isMasked(index)) {
      return null;
    }
    Object known = firstChunk.cached(indices.stored(index));
    return known != null ? known : lookUp(index);
  }

  private @Nullable Object lookUp(int index) {
    int key = key(index);
    try {
      return dictionary.chunkOf(key).get(key);
    } catch (ConversionException e) {
      throw node.located(e, index);
    }
  }

  @Override
  Object convert(int index, Class<?> type) {
    boolean usual = type == Object.class || (text && type == String.class);
    return usual ? requireNonNull(get(index)) : super.convert(index, type);
  }

  @Override
  public @Nullable String getString(int index) {
    return text && get(index) instanceof String string ? string : super.getString(index);
  }

  @Override
  public Batch indices() {
    return indices;
  }

  @Override
  public Batch dictionary() {
    return dictionary.values();
  }

  @Override
  BaseBatch slice(Node part, int from, int to) {
    return new DictionaryBatch(part, (IntegerBatch) indices.slice(from, to), dictionary);
  }

  @Override
  BaseBatch gather(Node result, BaseBatch[] sources, CopyPlan ranges) {
    Dictionary longest = dictionary;
    BaseBatch[] allIndices = new BaseBatch[sources.length];
    for (int i = 0; i < sources.length; i++) {
      allIndices[i] = ((DictionaryBatch) sources[i]).indices;
    }
    for (int range = 0; range < ranges.size(); range++) {
      Dictionary other = ((DictionaryBatch) sources[ranges.source(range)]).dictionary;
      if (range == 0 || other.startsWith(longest)) {
        longest = other;
      } else if (!longest.startsWith(other)) {
        return new DictionaryMerger(mergeBase(longest, ranges.rows()))
            .gather(result, sources, ranges);
      }
    }
    BaseBatch gathered = indices.gather(result.withType(indices.type()), allIndices, ranges);
    return of(type(), (IntegerBatch) gathered, longest);
  }

  /** Merging indexes the dictionary it starts from, which must not cost far more than the rows. */
  private Dictionary mergeBase(Dictionary first, int rows) {
    boolean affordable = first.length() <= Math.max(rows, SMALL_DICTIONARY);
    return affordable || ((DictionaryType) type()).ordered()
        ? first
        : Dictionary.of(first.chunkOf(0).values.slice(0, 0));
  }

  /** Returns the indices, with 0 for any under a null that would trip another reader. */
  @Override
  Bytes[] dataBuffers() {
    byte[] cleaned = null;
    for (int i = nextMasked(0); i < length(); i = nextMasked(i + 1)) {
      if (!inDictionary(indices.stored(i))) {
        cleaned = cleaned == null ? indices.values.toArray() : cleaned;
        Arrays.fill(cleaned, i * indices.width, (i + 1) * indices.width, (byte) 0);
      }
    }
    return new Bytes[] {cleaned == null ? indices.values : Bytes.of(cleaned)};
  }

  @Override
  void checkRows(Spans rows, boolean strict) {
    indices.check(rows, strict);
    Spans valid = indicesFit() ? new Spans() : rows.where(validity);
    for (int span = 0; span < valid.size(); span++) {
      for (int i = valid.start(span), end = valid.end(span); i < end; i++) {
        key(i);
      }
    }
    dictionary.validate(strict ? Validation.STRICT : Validation.FULL);
  }
}
