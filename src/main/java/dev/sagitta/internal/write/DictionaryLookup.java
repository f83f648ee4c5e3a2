package dev.sagitta.internal.write;

import dev.sagitta.batch.Batches;
import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.array.Dictionary;
import dev.sagitta.internal.array.DictionaryArray;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Copies values out of a dictionary without joining its chunks. */
final class DictionaryLookup {
  private static final int NULL_KEY = -1;

  private DictionaryLookup() {}

  /** Returns the rows of a dictionary-encoded array as an array of its value type. */
  static Array decode(DictionaryArray encoded) {
    int[] keys = new int[encoded.length()];
    for (int row = 0; row < keys.length; row++) {
      keys[row] = encoded.isMarkedNull(row) ? NULL_KEY : encoded.key(row);
    }
    return values(encoded.dictionaryValues(), keys);
  }

  /** Returns the value of each key, in order. */
  static Array values(Dictionary dictionary, int[] keys) {
    Array first = dictionary.chunkOf(0).values;
    List<Array> sources = new ArrayList<>();
    sources.add(first);
    IdentityHashMap<Array, Integer> positions = new IdentityHashMap<>();
    Array oneNull = null;
    CopyPlan plan = new CopyPlan();
    for (int key : keys) {
      Array source;
      int row = 0;
      if (key == NULL_KEY) {
        oneNull = oneNull != null ? oneNull : Batches.array(Batches.nulls(first.type(), 1));
        source = oneNull;
      } else {
        Dictionary.Chunk chunk = dictionary.chunkOf(key);
        source = chunk.values;
        row = key - chunk.start;
      }
      Integer position = positions.get(source);
      if (position == null) {
        position = sources.size();
        positions.put(source, position);
        sources.add(source);
      }
      plan.add(position, row, 1);
    }
    return first.gather(sources.toArray(new Array[0]), plan);
  }
}
