package dev.sagitta.batch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.array.Layouts;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.Batch;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.IntType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Brings batches with unrelated dictionaries onto one dictionary, which only ever grows. A value is
 * appended when a row first uses it, so that narrow indices last as long as they can.
 */
public final class DictionaryMerger {
  private static final int RECENT = 1024;

  private final Map<String, Integer> keys = new HashMap<>();
  private Dictionary merged;
  private int indexed;

  /** Starts from a dictionary, whose indices stay as they are. */
  public DictionaryMerger(Dictionary first) {
    merged = first;
  }

  /** Returns the dictionary that serves every batch so far. */
  public Dictionary dictionary() {
    return merged;
  }

  /** Returns an equal batch whose indices hold for {@link #dictionary()}, which may have grown. */
  public Batch adopt(Batch batch) {
    DictionaryBatch encoded = (DictionaryBatch) batch.storage();
    if (merged.startsWith(encoded.dictionary)) {
      return encoded;
    } else if (encoded.dictionary.startsWith(merged)) {
      merged = encoded.dictionary;
      return encoded;
    }
    CopyPlan all = new CopyPlan();
    all.add(0, 0, encoded.length());
    return gather(encoded.node, new BaseBatch[] {encoded}, all);
  }

  BaseBatch gather(Node result, BaseBatch[] sources, CopyPlan ranges) {
    for (; indexed < merged.length(); indexed += merged.repeats(indexed)) {
      keys.putIfAbsent(fingerprint(merged.chunkOf(indexed), indexed), indexed);
    }
    IntType indexType = ((DictionaryType) result.type).indexType();
    Additions additions = new Additions(result, indexType);
    int width = Layouts.byteWidth(indexType);
    ByteSink indices = new ByteSink(Heap.arrayLength((long) result.length * width, 1));
    for (int range = 0; range < ranges.size(); range++) {
      DictionaryBatch source = (DictionaryBatch) sources[ranges.source(range)];
      for (int i = ranges.start(range); i < ranges.end(range); i++) {
        indices.putInteger(
            source.isMasked(i) ? 0 : additions.translate(source.dictionary, source.key(i)), width);
      }
    }
    additions.commit();
    FixedWidthBatch translated = FixedWidthBatch.of(result.withType(indexType), indices.toBytes());
    return DictionaryBatch.of(result.type, (IntegerBatch) translated, merged);
  }

  /** Returns a key that, being comparable, keeps a hash map fast however many of them collide. */
  static String fingerprint(Dictionary.Chunk chunk, int key) {
    ByteSink bytes = new ByteSink(32);
    chunk.values.fingerprint(key - chunk.start, bytes);
    return new String(bytes.toBytes().array(), 0, bytes.size(), ISO_8859_1);
  }

  /** The values that one batch adds, kept apart until all of its rows have found an index. */
  private final class Additions {
    private final Node result;
    private final IntType indexType;
    private final Map<String, Integer> added = new HashMap<>();
    private final IdentityHashMap<BaseBatch, Integer> sourceNumbers = new IdentityHashMap<>();
    private final List<BaseBatch> sources = new ArrayList<>();
    private final CopyPlan values = new CopyPlan();
    private final Set<Dictionary> addedWhole = new HashSet<>();

    // Rows repeat values, so recent answers spare most of the fingerprinting.
    private final Dictionary[] recentSource = new Dictionary[RECENT];
    private final int[] recentKey = new int[RECENT];
    private final int[] recentAnswer = new int[RECENT];

    Additions(Node result, IntType indexType) {
      this.result = result;
      this.indexType = indexType;
    }

    int translate(Dictionary source, int key) {
      int slot = key % RECENT;
      if (recentSource[slot] != source || recentKey[slot] != key) {
        keepOrder(source);
        recentAnswer[slot] =
            merged.startsWith(source) ? key : fitting(find(source.chunkOf(key), key));
        recentSource[slot] = source;
        recentKey[slot] = key;
      }
      return recentAnswer[slot];
    }

    /** Adding an ordered dictionary's values as rows use them would change their ranks. */
    private void keepOrder(Dictionary source) {
      if (((DictionaryType) result.type).ordered()
          && !merged.startsWith(source)
          && addedWhole.add(source)) {
        for (int key = 0; key < source.length(); key += source.repeats(key)) {
          find(source.chunkOf(key), key);
        }
      }
    }

    private int find(Dictionary.Chunk chunk, int key) {
      String fingerprint = fingerprint(chunk, key);
      Integer known = keys.getOrDefault(fingerprint, added.get(fingerprint));
      if (known != null) {
        return known;
      }
      int next = fitting((long) merged.length() + values.rows());
      Integer source = sourceNumbers.putIfAbsent(chunk.values, sources.size());
      values.add(source == null ? sources.size() : source, key - chunk.start, 1);
      if (source == null) {
        sources.add(chunk.values);
      }
      added.put(fingerprint, next);
      return next;
    }

    private int fitting(long key) {
      if (key > Math.min(Layouts.maxValue(indexType), Integer.MAX_VALUE)) {
        throw result.located(
            new LimitExceededException(
                "the dictionaries together have more values than indices of "
                    + indexType
                    + " can tell apart; use a wider index type, or the stream format, which can replace a dictionary"));
      }
      return (int) key;
    }

    void commit() {
      if (!sources.isEmpty()) {
        merged = merged.plus(Gather.rows(sources.toArray(BaseBatch.NO_CHILDREN), values));
        keys.putAll(added);
        indexed = merged.length();
      }
    }
  }
}
