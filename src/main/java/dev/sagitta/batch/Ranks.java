package dev.sagitta.batch;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.table.Batch;
import dev.sagitta.type.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Turns the batches of an ordered dictionary column into integers that compare across batches. A
 * value ranks where it first stands in the dictionaries, taken in the order in which they come.
 */
final class Ranks implements UnaryOperator<Batch> {
  private final Map<String, Integer> rankOfValue = new HashMap<>();
  // Keys whose values are equal by their layout share one entry, as they may be billions.
  private final List<Integer> firstKeys = new ArrayList<>();
  private final List<Integer> ranksOfKeys = new ArrayList<>();
  private int keys;
  private @Nullable Dictionary ranked;

  @Override
  public Batch apply(Batch batch) {
    DictionaryBatch encoded = (DictionaryBatch) batch.storage();
    try {
      learn(encoded.dictionary);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the order of " + encoded.dictionary.length() + " dictionary values", e);
    }
    int length = batch.length();
    byte[] ranks = Heap.bytes((long) length * Integer.BYTES);
    byte[] validity = Heap.bytes(Bitmap.byteCount(length));
    for (int i = 0; i < length; i++) {
      if (!encoded.isNull(i)) {
        Bitmap.set(validity, i);
        LittleEndian.putInt(ranks, i * Integer.BYTES, rankOf(encoded.key(i)));
      }
    }
    Node node = Node.of(Types.int32(), length, new Bitmap(Bytes.of(validity), length));
    return FixedWidthBatch.of(node, Bytes.of(ranks));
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
    for (; keys < dictionary.length(); keys += dictionary.repeats(keys)) {
      String value = DictionaryMerger.fingerprint(dictionary.chunkOf(keys), keys);
      Integer known = rankOfValue.putIfAbsent(value, rankOfValue.size());
      firstKeys.add(keys);
      ranksOfKeys.add(known == null ? rankOfValue.size() - 1 : known);
    }
  }
}
