package dev.sagitta.table.internal.batch;

import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.internal.Layouts;
import java.util.HashSet;
import java.util.Set;

/**
 * Re-encodes arrays that have unrelated dictionaries so that they share one, which only ever grows.
 * A value is appended only when a row first uses it, so that a narrow index type overflows as late
 * as possible.
 */
public final class DictionaryMerger {

  private static final int CACHE_SLOTS = 1024;

  private final DistinctValues merged;

  /** Starts from a dictionary, whose keys stay as they are. */
  public DictionaryMerger(Dictionary first) {
    merged = new DistinctValues(first);
  }

  /** Returns the merged dictionary, which is valid for all keys that were returned so far. */
  public Dictionary dictionary() {
    return merged.dictionary();
  }

  /**
   * Returns an equal array whose keys are valid in {@link #dictionary()}, which may grow for it.
   */
  public DictionaryBatch adopt(DictionaryBatch encoded) {
    if (dictionary().startsWith(encoded.dictionaryValues())) {
      return encoded;
    } else if (encoded.dictionaryValues().startsWith(dictionary())) {
      merged.extendTo(encoded.dictionaryValues());
      return encoded;
    }
    try {
      Bytes keys = keysOf(new BaseBatch[] {encoded}, CopyPlan.of(0, encoded.length()));
      return encoded.withKeys(keys, dictionary());
    } catch (LimitExceededException e) {
      throw e.orAt(encoded.place());
    }
  }

  /**
   * Returns the keys into {@link #dictionary()} of the planned rows of dictionary-encoded arrays.
   */
  public Bytes keysOf(BaseBatch[] sources, CopyPlan plan) {
    DictionaryType type = (DictionaryType) sources[0].type();
    KeyTranslator translator = new KeyTranslator(type);
    int width = Layouts.byteWidth(type);
    ByteSink keys = new ByteSink(Heap.arrayLength((long) plan.rows() * width, 1));
    try {
      for (int range = 0; range < plan.size(); range++) {
        DictionaryBatch source = (DictionaryBatch) sources[plan.source(range)];
        for (int i = plan.start(range); i < plan.end(range); i++) {
          keys.putInteger(
              source.isMarkedNull(i)
                  ? 0
                  : translator.translate(source.dictionaryValues(), source.key(i)),
              width);
        }
      }
      merged.commit();
    } finally {
      merged.discardPending();
    }
    return keys.toBytes();
  }

  /** Finds the merged key for keys of other dictionaries. */
  private final class KeyTranslator {
    private final DictionaryType type;
    private final Set<Dictionary> addedWhole = new HashSet<>();

    // Rows often repeat a value, so caching recent translations avoids most of the hashing.
    private final Dictionary[] cachedSource = new Dictionary[CACHE_SLOTS];
    private final int[] cachedKey = new int[CACHE_SLOTS];
    private final int[] cachedMergedKey = new int[CACHE_SLOTS];

    KeyTranslator(DictionaryType type) {
      this.type = type;
    }

    int translate(Dictionary source, int key) {
      int slot = key % CACHE_SLOTS;
      if (cachedSource[slot] != source || cachedKey[slot] != key) {
        addAllIfOrdered(source);
        cachedMergedKey[slot] =
            dictionary().startsWith(source) ? key : checkedKey(merged.keyOf(source, key));
        cachedSource[slot] = source;
        cachedKey[slot] = key;
      }
      return cachedMergedKey[slot];
    }

    /**
     * Adds all of an ordered dictionary, since adding values as rows use them would reorder them.
     */
    private void addAllIfOrdered(Dictionary source) {
      if (type.ordered() && !dictionary().startsWith(source) && addedWhole.add(source)) {
        for (int key = 0; key < source.length(); key += source.equalRowsFrom(key)) {
          checkedKey(merged.keyOf(source, key));
        }
      }
    }

    private int checkedKey(int key) {
      if (key > Layouts.maxValue(type.indexType())) {
        throw new LimitExceededException(
                "the dictionaries together have more values than indices of "
                    + type.indexType()
                    + " can tell apart")
            .because(ErrorReason.INDEX_OVERFLOW)
            .advise("use a wider index type, or the stream format, which can replace a dictionary");
      }
      return key;
    }
  }
}
