package dev.sagitta.batch;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.table.Batch;
import dev.sagitta.type.Types;
import java.util.ArrayList;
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
  private final List<Integer> rankOfKey = new ArrayList<>();
  private @Nullable Dictionary ranked;

  @Override
  public Batch apply(Batch batch) {
    DictionaryBatch encoded = (DictionaryBatch) batch.storage();
    learn(encoded.dictionary);
    int length = batch.length();
    byte[] ranks = Heap.bytes((long) length * Integer.BYTES);
    byte[] validity = Heap.bytes(Bitmap.byteCount(length));
    for (int i = 0; i < length; i++) {
      if (!encoded.isNull(i)) {
        Bitmap.set(validity, i);
        LittleEndian.putInt(ranks, i * Integer.BYTES, rankOfKey.get(encoded.key(i)));
      }
    }
    Node node = Node.of(Types.int32(), length, new Bitmap(Bytes.of(validity), length));
    return FixedWidthBatch.of(node, Bytes.of(ranks));
  }

  private void learn(Dictionary dictionary) {
    if (ranked == null || !dictionary.startsWith(ranked)) {
      rankOfKey.clear();
    }
    ranked = dictionary;
    for (int key = rankOfKey.size(); key < dictionary.length(); key++) {
      String value = DictionaryMerger.fingerprint(dictionary.chunkOf(key), key);
      Integer known = rankOfValue.putIfAbsent(value, rankOfValue.size());
      rankOfKey.add(known == null ? rankOfValue.size() - 1 : known);
    }
  }
}
