package dev.sagitta.internal.compute;

import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.array.Dictionary;
import dev.sagitta.internal.array.DictionaryArray;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns the arrays of an ordered dictionary column into integers that compare across arrays. A
 * value ranks where it first stands in the dictionaries, taken in the order in which they come.
 */
final class DictionaryRanks {
  private @Nullable DistinctValues values;
  // Keys whose values are equal by their layout share one entry, as they may be billions.
  private final List<Integer> firstKeys = new ArrayList<>();
  private final List<Integer> ranksOfKeys = new ArrayList<>();
  private int keys;
  private @Nullable Dictionary ranked;

  /**
   * Returns what to sort an array by: its ranks if it is an ordered dictionary, and else itself.
   */
  Array sortKeys(Array array) {
    return array.type() instanceof DictionaryType type && type.ordered()
        ? ranks((DictionaryArray) array.storage())
        : array;
  }

  private Array ranks(DictionaryArray encoded) {
    try {
      learn(encoded.dictionaryValues());
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted(
          "the order of " + encoded.dictionaryValues().length() + " dictionary values", e);
    }
    int length = encoded.length();
    byte[] ranks = Heap.bytes((long) length * Integer.BYTES);
    byte[] validity = Heap.bytes(Bitmap.byteCount(length));
    for (int i = 0; i < length; i++) {
      if (!encoded.isNull(i)) {
        Bitmap.set(validity, i);
        LittleEndian.putInt(ranks, i * Integer.BYTES, rankOf(encoded.key(i)));
      }
    }
    return encoded
        .factory()
        .create(Types.int32(), length, -1, Bytes.of(validity), new Bytes[] {Bytes.of(ranks)});
  }

  private int rankOf(int key) {
    int found = firstKeys.size() == keys ? key : Collections.binarySearch(firstKeys, key);
    return ranksOfKeys.get(found >= 0 ? found : -found - 2);
  }

  private void learn(Dictionary dictionary) {
    if (ranked == null || !dictionary.startsWith(ranked)) {
      firstKeys.clear();
      ranksOfKeys.clear();
      keys = 0;
    }
    ranked = dictionary;
    if (values == null) {
      values = new DistinctValues(dictionary);
    }
    for (; keys < dictionary.length(); keys += dictionary.equalRowsFrom(keys)) {
      firstKeys.add(keys);
      ranksOfKeys.add((int) values.keyOf(dictionary, keys));
    }
    values.commit();
  }
}
