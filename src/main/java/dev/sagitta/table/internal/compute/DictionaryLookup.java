package dev.sagitta.table.internal.compute;

import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.CopyPlan;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.DictionaryBatch;
import dev.sagitta.table.internal.batch.NullBatches;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Copies values out of a dictionary without joining its chunks. */
public final class DictionaryLookup {
  private static final int NULL_KEY = -1;

  private DictionaryLookup() {}

  /** Returns the rows of a dictionary-encoded array as an array of its value type. */
  public static BaseBatch decode(DictionaryBatch encoded) {
    BaseBatch values = decode(encoded, encoded.dictionaryValues());
    return encoded.isSelection() ? values.asSelection() : values;
  }

  /** Returns what each key of an array stands for in another dictionary of the same length. */
  public static BaseBatch decode(DictionaryBatch encoded, Dictionary dictionary) {
    int[] keys = new int[Heap.arrayLength(encoded.length(), Integer.BYTES)];
    for (int row = 0; row < keys.length; row++) {
      keys[row] = encoded.isMarkedNull(row) ? NULL_KEY : encoded.key(row);
    }
    return values(dictionary, keys);
  }

  /** Returns the value of each key, in order. */
  static BaseBatch values(Dictionary dictionary, int[] keys) {
    BaseBatch first = dictionary.chunkOf(0).values;
    List<BaseBatch> sources = new ArrayList<>(List.of(first));
    IdentityHashMap<BaseBatch, Integer> positions = new IdentityHashMap<>();
    int[] sourceOfRow = new int[keys.length];
    int[] rowInSource = keys.clone();
    int sourceOfNulls = 0;
    for (int i = 0; i < keys.length; i++) {
      if (keys[i] == NULL_KEY) {
        if (sourceOfNulls == 0) {
          sourceOfNulls = sources.size();
          sources.add(NullBatches.of(first.type(), 1));
        }
        sourceOfRow[i] = sourceOfNulls;
        rowInSource[i] = 0;
      } else if (keys[i] >= first.length()) {
        Dictionary.Chunk chunk = dictionary.chunkOf(keys[i]);
        Integer known = positions.putIfAbsent(chunk.values, sources.size());
        sourceOfRow[i] = known == null ? sources.size() : known;
        rowInSource[i] -= chunk.start;
        if (known == null) {
          sources.add(chunk.values);
        }
      }
    }
    CopyPlan plan = new CopyPlan();
    plan.addRows(sourceOfRow, rowInSource, keys.length);
    return first.gather(sources.toArray(new BaseBatch[0]), plan);
  }
}
