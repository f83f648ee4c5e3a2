package dev.sagitta.internal.compute;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.array.Dictionary;
import dev.sagitta.internal.array.DictionaryArray;
import dev.sagitta.internal.array.Layouts;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.type.DictionaryType;
import java.util.HashSet;
import java.util.Set;

/**
 * Brings arrays with unrelated dictionaries onto one dictionary, which only ever grows. A value is
 * appended when a row first uses it, so that narrow indices last as long as they can.
 */
public final class DictionaryMerger {
  private static final int RECENT = 1024;

  private final DistinctValues merged;

  /** Starts from a dictionary, whose keys stay as they are. */
  public DictionaryMerger(Dictionary first) {
    merged = new DistinctValues(first);
  }

  /** Returns the dictionary that serves every array so far. */
  public Dictionary dictionary() {
    return merged.dictionary();
  }

  /** Returns an equal array whose keys hold for {@link #dictionary()}, which may have grown. */
  public DictionaryArray adopt(DictionaryArray encoded) {
    if (dictionary().startsWith(encoded.dictionaryValues())) {
      return encoded;
    } else if (encoded.dictionaryValues().startsWith(dictionary())) {
      merged.extendTo(encoded.dictionaryValues());
      return encoded;
    }
    try {
      Bytes keys = keysOf(new Array[] {encoded}, CopyPlan.of(0, encoded.length()));
      return encoded.withKeys(keys, dictionary());
    } catch (LimitExceededException e) {
      throw e.orAt(encoded.place());
    }
  }

  /**
   * Returns the keys into {@link #dictionary()} of the planned rows of dictionary-encoded arrays.
   */
  public Bytes keysOf(Array[] sources, CopyPlan plan) {
    DictionaryType type = (DictionaryType) sources[0].type();
    KeyTranslator translator = new KeyTranslator(type);
    int width = Layouts.byteWidth(type);
    ByteSink keys = new ByteSink(Heap.arrayLength((long) plan.rows() * width, 1));
    try {
      for (int range = 0; range < plan.size(); range++) {
        DictionaryArray source = (DictionaryArray) sources[plan.source(range)];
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

    // Rows repeat their values, so remembering recent answers spares most of the hashing.
    private final Dictionary[] recentSource = new Dictionary[RECENT];
    private final int[] recentKey = new int[RECENT];
    private final int[] recentAnswer = new int[RECENT];

    KeyTranslator(DictionaryType type) {
      this.type = type;
    }

    int translate(Dictionary source, int key) {
      int slot = key % RECENT;
      if (recentSource[slot] != source || recentKey[slot] != key) {
        keepOrder(source);
        recentAnswer[slot] =
            dictionary().startsWith(source) ? key : fitting(merged.keyOf(source, key));
        recentSource[slot] = source;
        recentKey[slot] = key;
      }
      return recentAnswer[slot];
    }

    /**
     * Adds all of an ordered dictionary, since adding values as rows use them would reorder them.
     */
    private void keepOrder(Dictionary source) {
      if (type.ordered() && !dictionary().startsWith(source) && addedWhole.add(source)) {
        for (int key = 0; key < source.length(); key += source.equalRowsFrom(key)) {
          fitting(merged.keyOf(source, key));
        }
      }
    }

    private int fitting(long key) {
      if (key > Math.min(Layouts.maxValue(type.indexType()), Integer.MAX_VALUE)) {
        throw new LimitExceededException(
            "the dictionaries together have more values than indices of "
                + type.indexType()
                + " can tell apart; use a wider index type, or the stream format, which can replace a dictionary");
      }
      return (int) key;
    }
  }
}
